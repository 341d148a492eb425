import { under, type Consumer } from './consumer.ts';

/**
 * Libraries that call whichever provider a setting names, and find its key themselves. LangChain itself is not one: it
 * needs each provider's package.
 */
const ROUTERS = `litellm langchain-community @langchain/community crewai pydantic-ai* llama-index* agno dspy instructor smolagents
  haystack-ai autogen* aisuite any-llm* google-adk @mastra/* rig-core github.com/tmc/langchaingo`;

/** The SDKs of machine-learning models, and of the services around them. */
export const MODELS: Consumer[] = [
  ['a model router', ROUTERS, '*_API_KEY *_API_BASE *_API_TOKEN AZURE_API_VERSION VERTEXAI_* OLLAMA_HOST'],
  [
    'OpenAI',
    `openai* *-openai */openai @openai/* @ai-sdk/azure github.com/openai/* com.openai* llamaindex chromadb ${ROUTERS}`,
    `${under('OPENAI_API_', 'KEY BASE TYPE VERSION')} OPENAI_ADMIN_KEY OPENAI_BASE_URL OPENAI_ORG_ID OPENAI_ORGANIZATION OPENAI_PROJECT_ID OPENAI_LOG OPENAI_PROXY
      OPENAI_WEBHOOK_SECRET OPENAI_AGENTS_* ${under('AZURE_OPENAI_', 'API_* ENDPOINT AD_TOKEN BASE_PATH')}`,
  ],
  ['AI SDK', 'ai @ai-sdk/*', 'AI_GATEWAY_API_KEY'],
  ['AI SDK for Azure', '@ai-sdk/azure', 'AZURE_API_KEY AZURE_RESOURCE_NAME'],
  [
    'Anthropic',
    'anthropic *-anthropic */anthropic @anthropic-ai/* claude-* github.com/anthropics/* com.anthropic*',
    under(
      'ANTHROPIC_',
      'API_KEY API_URL AUTH_TOKEN BASE_URL LOG PROXY CUSTOM_HEADERS BEDROCK_* PROFILE CONFIG_DIR WEBHOOK_SIGNING_KEY ORGANIZATION_ID WORKSPACE_ID SERVICE_ACCOUNT_ID FEDERATION_* IDENTITY_* ENVIRONMENT_* OPEN_TELEMETRY* VERTEX_* FOUNDRY_*',
    ),
  ],
  ['Claude Code', '@anthropic-ai/claude-* claude-*', 'ANTHROPIC_* CLAUDE_CODE_*'],
  [
    'Gemini',
    `gemini google-genai google-generativeai google.genai google.generativeai google-adk @google/genai @ai-sdk/google *google-genai
      google.golang.org/genai @genkit-ai/*`,
    'GOOGLE_API_KEY GEMINI_API_KEY GOOGLE_GENAI_* GOOGLE_GENERATIVE_AI_API_KEY',
  ],
  ['Groq', 'groq* *-groq */groq', 'GROQ_API_KEY GROQ_BASE_URL'],
  ['Mistral', 'mistralai *mistralai */mistral @mistralai/*', 'MISTRAL_API_KEY'],
  ['Cohere', 'cohere* *-cohere */cohere', 'CO_API_KEY COHERE_API_KEY'],
  ['xAI', 'xai-sdk *-xai */xai', 'XAI_API_KEY'],
  ['DeepSeek', '*-deepseek */deepseek', 'DEEPSEEK_API_KEY'],
  ['Moonshot', 'kimi kimi-* moonshot* */moonshotai', 'MOONSHOT_API_KEY'],
  ['Together', 'together* *-together */togetherai', 'TOGETHER_API_KEY TOGETHER_AI_API_KEY'],
  ['Fireworks', 'fireworks* *-fireworks */fireworks', 'FIREWORKS_API_KEY'],
  ['Perplexity', 'perplexity* *-perplexity */perplexity', 'PERPLEXITY_API_KEY PPLX_API_KEY'],
  ['Cerebras', 'cerebras* *-cerebras */cerebras', 'CEREBRAS_API_KEY'],
  ['OpenRouter', '@openrouter/*', 'OPENROUTER_API_KEY'],
  ['Ollama', 'ollama *-ollama github.com/ollama/*', 'OLLAMA_HOST OLLAMA_API_KEY'],
  ['Replicate', 'replicate */replicate', 'REPLICATE_API_TOKEN'],
  ['fal', '@fal-ai/* fal-client */fal', 'FAL_KEY FAL_KEY_* FAL_API_KEY'],
  ['ElevenLabs', 'elevenlabs *-elevenlabs @elevenlabs/*', 'ELEVENLABS_API_KEY ELEVEN_API_KEY'],
  ['Deepgram', 'deepgram* *-deepgram @deepgram/*', 'DEEPGRAM_API_KEY'],
  ['AssemblyAI', 'assemblyai *-assemblyai', 'ASSEMBLYAI_API_KEY'],
  ['Voyage', 'voyageai *-voyageai', 'VOYAGE_API_KEY'],
  ['Tavily', 'tavily* *-tavily @tavily/* */tavily', 'TAVILY_API_KEY'],
  ['Exa', 'exa-py exa-js *-exa', 'EXA_API_KEY EXASEARCH_API_KEY'],
  ['Firecrawl', 'firecrawl* @mendable/*', 'FIRECRAWL_API_*'],
  ['E2B', 'e2b* @e2b/*', under('E2B_', 'API_KEY API_URL ACCESS_TOKEN DOMAIN DEBUG SANDBOX_URL')],
  ['Pinecone', 'pinecone* *-pinecone @pinecone-database/*', 'PINECONE_API_KEY PINECONE_ENVIRONMENT'],
  ['Chroma', 'chromadb *-chroma', 'CHROMA_* ANONYMIZED_TELEMETRY'],
  ['Browser Use', 'browser-use', 'BROWSER_USE_* ANONYMIZED_TELEMETRY'],
  ['LlamaCloud', 'llama-cloud* llama-parse llamaindex', 'LLAMA_CLOUD_*'],
  [
    'LangSmith',
    'langsmith langchain* langgraph* @langchain/*',
    `LANGSMITH_* ${under('LANGCHAIN_', 'TRACING* API_KEY ENDPOINT PROJECT SESSION WORKSPACE_ID CALLBACKS_BACKGROUND VERBOSE DEBUG HIDE_* HUB_*')}`,
  ],
  ['LangGraph', 'langgraph* @langchain/langgraph*', 'LANGGRAPH_*'],
  [
    'Langfuse',
    'langfuse* @langfuse/*',
    'LANGFUSE_PUBLIC_KEY LANGFUSE_SECRET_KEY LANGFUSE_HOST LANGFUSE_BASE* LANGFUSE_DEBUG LANGFUSE_RELEASE LANGFUSE_TRACING_* LANGFUSE_SAMPLE_RATE LANGFUSE_FLUSH_*',
  ],
  ['Traceloop', 'traceloop* @traceloop/*', 'TRACELOOP_*'],
  ['LiteLLM', 'litellm', 'LITELLM_*'],
  ['CrewAI', 'crewai', 'CREWAI_* MODEL OPENAI_MODEL_NAME'],
  ['Braintrust', 'braintrust', 'BRAINTRUST_*'],
  [
    'Hugging Face',
    'transformers huggingface-hub datasets diffusers sentence-transformers tokenizers *-huggingface @huggingface/* hf-hub',
    'HF_* HUGGINGFACE* HUGGING_FACE_HUB_TOKEN TRANSFORMERS_* SENTENCE_TRANSFORMERS_HOME TOKENIZERS_PARALLELISM',
  ],
  ['tiktoken', 'tiktoken', 'TIKTOKEN_CACHE_DIR'],
  [
    'a numerical library',
    'torch* tensorflow* jax numpy scipy scikit-learn transformers vllm onnxruntime*',
    'CUDA_* NVIDIA_* NCCL_* PYTORCH_* TORCH_* TF_CPP_* XLA_* JAX_* VLLM_* *_NUM_THREADS',
  ],
  ['Weights & Biases', 'wandb weave', 'WANDB_*'],
  ['MLflow', 'mlflow*', 'MLFLOW_*'],
  ['Kaggle', 'kaggle*', 'KAGGLE_*'],
  ['Modal', 'modal', 'MODAL_*'],
];
