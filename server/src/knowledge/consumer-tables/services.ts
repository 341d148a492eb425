import type { Consumer } from './consumer.ts';

const AWS = `AWS_ACCESS_KEY_ID AWS_SECRET_ACCESS_KEY AWS_SESSION_TOKEN AWS_REGION AWS_DEFAULT_REGION AWS_PROFILE AWS_DEFAULT_PROFILE
  AWS_ENDPOINT_URL* AWS_ROLE_ARN AWS_ROLE_SESSION_NAME AWS_WEB_IDENTITY_TOKEN_FILE AWS_CONFIG_FILE AWS_SHARED_CREDENTIALS_FILE
  AWS_CA_BUNDLE AWS_MAX_ATTEMPTS AWS_RETRY_MODE AWS_SDK_* AWS_EC2_METADATA_* AWS_USE_* AWS_STS_* AWS_ACCOUNT_ID AWS_XRAY_*
  AWS_REQUEST_CHECKSUM_CALCULATION AWS_RESPONSE_CHECKSUM_VALIDATION AWS_BEARER_TOKEN_* AWS_NODEJS_* AWS_PAGER AWS_DEFAULT_OUTPUT`;

/** The SDKs of clouds, databases and hosted services. */
export const SERVICES: Consumer[] = [
  [
    'AWS',
    `aws-* @aws-* awscli boto* aioboto* s3fs django-storages django-ses *-aws *-bedrock github.com/aws/* software.amazon.*
      com.amazonaws* io.awspring.* aws/* awssdk.* rusoto* object-store fog-aws sst serverless /cdk.json /samconfig.toml`,
    AWS,
  ],
  [
    'Oracle Cloud',
    'oci oci-* github.com/oracle/oci-go-sdk* com.oracle.oci.sdk*',
    'OCI_CONFIG_FILE OCI_REGION OCI_REGION_METADATA OCI_RESOURCE_PRINCIPAL_* OCI_SDK_*',
  ],
  ['AWS Lambda Powertools', '@aws-lambda-powertools/* aws-lambda-powertools', 'POWERTOOLS_*'],
  [
    'Bun',
    'bun @types/bun bun-types /bun.lock /bun.lockb',
    'S3_ACCESS_KEY_ID S3_SECRET_ACCESS_KEY S3_REGION S3_ENDPOINT S3_BUCKET',
  ],
  [
    'Google Cloud',
    `@google-cloud/* google-* google.* googleapis @google/genai firebase-* cloud.google.com/* google.golang.org/api
      golang.org/x/oauth2 firebase.google.com/* com.google.cloud* com.google.auth* com.google.firebase* google/* gcsfs
      vertexai @ai-sdk/google-vertex langchain-google-* @langchain/google-*`,
    `GOOGLE_APPLICATION_CREDENTIALS GOOGLE_CLOUD_PROJECT GOOGLE_CLOUD_LOCATION GOOGLE_CLOUD_QUOTA_PROJECT GCLOUD_PROJECT
      GOOGLE_VERTEX_* CLOUDSDK_* FIREBASE_CONFIG *_EMULATOR_HOST`,
  ],
  [
    'Azure',
    '@azure/* azure-* azure.* github.com/azure/* com.azure*',
    `AZURE_CLIENT_* AZURE_TENANT_ID AZURE_SUBSCRIPTION_ID AZURE_AUTHORITY_HOST AZURE_FEDERATED_TOKEN_FILE AZURE_USERNAME
      AZURE_PASSWORD AZURE_LOG_LEVEL AZURE_TOKEN_CREDENTIALS APPLICATIONINSIGHTS_*`,
  ],
  ['Application Insights', 'applicationinsights', 'APPLICATIONINSIGHTS_* APPINSIGHTS_*'],
  [
    'libpq',
    `pg pg-* postgres postgres-* node-pg-migrate slonik @neondatabase/* psycopg* asyncpg github.com/lib/pq github.com/jackc/*
      gorm.io/driver/postgres sqlx diesel postgrex npgsql`,
    `PGHOST PGHOSTADDR PGPORT PGDATABASE PGUSER PGUSERNAME PGPASSWORD PGPASSFILE PGSERVICE PGSERVICEFILE PGOPTIONS PGAPPNAME
      PGSSL* PGCONNECT_TIMEOUT PGCLIENTENCODING PGTZ PGCHANNELBINDING PGTARGETSESSIONATTRS`,
  ],
  [
    'a database tool',
    `sqlx sqlx-cli diesel sea-orm-migration dj-database-url django-heroku rails activerecord node-pg-migrate db-migrate dbmate
      graphile-* postgraphile doctrine/doctrine-bundle /diesel.toml`,
    '*DATABASE_URL',
  ],
  ['SQLx', 'sqlx', 'SQLX_*'],
  ['dbmate', 'dbmate github.com/amacneil/dbmate', 'DBMATE_*'],
  ['goose', 'github.com/pressly/goose /Makefile', 'GOOSE_*'],
  ['Flyway', 'org.flywaydb* /flyway.conf /flyway.toml', 'FLYWAY_*'],
  ['Liquibase', 'org.liquibase* /liquibase.properties', 'LIQUIBASE_*'],
  ['Prisma', 'prisma @prisma/* /schema.prisma', 'PRISMA_* CHECKPOINT_DISABLE'],
  ['TypeORM', 'typeorm', 'TYPEORM_*'],
  ['MikroORM', '@mikro-orm/*', 'MIKRO_ORM_*'],
  ['Vercel Postgres', '@vercel/postgres*', 'POSTGRES_*'],
  [
    'Vercel storage',
    '@vercel/kv @vercel/blob @vercel/edge-config',
    'KV_URL KV_REST_API_* BLOB_READ_WRITE_TOKEN EDGE_CONFIG',
  ],
  ['Vercel Flags', 'flags @vercel/flags', 'FLAGS_SECRET'],
  ['Upstash', '@upstash/* upstash-* qstash', 'UPSTASH_* QSTASH_* KV_REST_API_URL KV_REST_API_TOKEN'],
  ['Redis for Ruby', 'sidekiq resque rails redis-om', 'REDIS_URL REDIS_PROVIDER REDIS_OM_URL'],
  ['Supabase', 'supabase @nuxtjs/supabase', 'SUPABASE_ACCESS_TOKEN SUPABASE_DB_PASSWORD SUPABASE_PROJECT_ID'],
  ['Nuxt Supabase', '@nuxtjs/supabase', 'SUPABASE_*'],
  ['Convex', 'convex @convex-dev/*', 'CONVEX_* NEXT_PUBLIC_CONVEX_* VITE_CONVEX_*'],
  ['Xata', '@xata.io/*', 'XATA_*'],
  ['Gel', 'gel edgedb', 'GEL_* EDGEDB_*'],
  ['Snowflake', 'snowflake-*', 'SNOWFLAKE_*'],
  ['Databricks', 'databricks-* /databricks.yml', 'DATABRICKS_*'],
  ['Elasticsearch', 'elasticsearch searchkick github.com/elastic/go-elasticsearch', 'ELASTICSEARCH_URL'],
  ['Vault', 'hvac node-vault vault github.com/hashicorp/vault', 'VAULT_*'],
  ['Consul', 'github.com/hashicorp/consul python-consul', 'CONSUL_*'],
  ['Temporal', 'temporalio @temporalio/* go.temporal.io/*', 'TEMPORAL_*'],
  ['Dapr', 'dapr @dapr/* github.com/dapr/* io.dapr*', 'DAPR_*'],
  [
    'gRPC',
    'grpc grpcio @grpc/* google.golang.org/grpc io.grpc*',
    'GRPC_VERBOSITY GRPC_TRACE GRPC_GO_* GRPC_DNS_RESOLVER GRPC_XDS_*',
  ],

  ['Sentry', '@sentry/* sentry* github.com/getsentry/* io.sentry* /.sentryclirc /sentry.properties', 'SENTRY_*'],
  ['Sentry for Next.js', '@sentry/nextjs', 'NEXT_PUBLIC_SENTRY_DSN'],
  [
    'OpenTelemetry',
    '@opentelemetry/* opentelemetry* go.opentelemetry.io/* io.opentelemetry* open-telemetry/* @vercel/otel logfire',
    'OTEL_*',
  ],
  ['Jaeger', 'jaeger-client github.com/uber/jaeger-client-go io.jaegertracing*', 'JAEGER_*'],
  [
    'Datadog',
    'dd-trace ddtrace datadog* @datadog/* github.com/datadog/* gopkg.in/datadog/* com.datadoghq*',
    'DD_* DATADOG_*',
  ],
  ['New Relic', 'newrelic* @newrelic/* github.com/newrelic/* com.newrelic*', 'NEW_RELIC_*'],
  ['Elastic APM', 'elastic-apm* elasticapm go.elastic.co/* co.elastic.apm*', 'ELASTIC_APM_*'],
  ['Honeycomb', '@honeycombio/* honeycomb-*', 'HONEYCOMB_*'],
  ['Honeybadger', 'honeybadger @honeybadger-io/*', 'HONEYBADGER_*'],
  ['Bugsnag', 'bugsnag @bugsnag/*', 'BUGSNAG_*'],
  ['Rollbar', 'rollbar', 'ROLLBAR_*'],
  ['AppSignal', 'appsignal @appsignal/*', 'APPSIGNAL_*'],
  ['Scout', 'scout-apm', 'SCOUT_*'],
  ['Axiom', 'next-axiom @axiomhq/*', 'AXIOM_* NEXT_PUBLIC_AXIOM_*'],
  ['Better Stack', '@logtail/*', 'LOGTAIL_* BETTER_STACK_* NEXT_PUBLIC_LOGTAIL_* NEXT_PUBLIC_BETTER_STACK_*'],
  ['Logfire', 'logfire', 'LOGFIRE_*'],
  ['Prometheus', 'prometheus-* django-prometheus', 'PROMETHEUS_MULTIPROC_DIR prometheus_multiproc_dir'],

  ['Auth.js', 'next-auth @auth/* @sidebase/nuxt-auth', 'NEXTAUTH_* AUTH_*'],
  ['Better Auth', 'better-auth @better-auth/*', 'BETTER_AUTH_* *_BETTER_AUTH_URL AUTH_SECRET'],
  ['Clerk', '@clerk/* clerk-*', 'CLERK_* NEXT_PUBLIC_CLERK_* VITE_CLERK_* PUBLIC_CLERK_* EXPO_PUBLIC_CLERK_*'],
  ['Auth0', '@auth0/nextjs-auth0', 'AUTH0_* NEXT_PUBLIC_AUTH0_* APP_BASE_URL'],
  [
    'Auth0 for Express',
    'express-openid-connect express-oauth2-jwt-bearer',
    'ISSUER_BASE_URL CLIENT_ID CLIENT_SECRET SECRET AUDIENCE ISSUER JWKS_URI TOKEN_SIGNING_ALG',
  ],
  ['Kinde', '@kinde-oss/*', 'KINDE_*'],
  ['WorkOS', '@workos-inc/* workos', 'WORKOS_* NEXT_PUBLIC_WORKOS_*'],
  ['Stack Auth', '@stackframe/*', 'STACK_* NEXT_PUBLIC_STACK_*'],
  ['Okta', '@okta/* okta com.okta*', 'OKTA_*'],

  [
    'Twilio',
    'twilio* github.com/twilio/* com.twilio*',
    'TWILIO_ACCOUNT_SID TWILIO_AUTH_TOKEN TWILIO_EDGE TWILIO_REGION TWILIO_LOG_LEVEL',
  ],
  ['SendGrid', 'sendgrid', 'SENDGRID_API_KEY'],
  ['Resend', 'resend', 'RESEND_API_KEY RESEND_BASE_URL'],
  ['Slack Bolt', 'slack-bolt', 'SLACK_*'],
  ['discord.js', 'discord.js', 'DISCORD_TOKEN'],
  ['teloxide', 'teloxide', 'TELOXIDE_*'],
  ['Probot', 'probot', 'APP_ID PRIVATE_KEY PRIVATE_KEY_PATH WEBHOOK_* GHE_HOST LOG_LEVEL LOG_FORMAT'],
  ['Cloudinary', 'cloudinary* next-cloudinary github.com/cloudinary/*', 'CLOUDINARY_* NEXT_PUBLIC_CLOUDINARY_*'],
  ['UploadThing', 'uploadthing @uploadthing/*', 'UPLOADTHING_*'],
  ['Edge Store', '@edgestore/*', 'EDGE_STORE_*'],
  ['Mux', '@mux/mux-node next-video', 'MUX_*'],
  ['LiveKit', 'livekit* @livekit/*', 'LIVEKIT_*'],
  ['Inngest', 'inngest', 'INNGEST_*'],
  ['Trigger.dev', '@trigger.dev/* trigger.dev', 'TRIGGER_*'],
  ['Arcjet', '@arcjet/*', 'ARCJET_*'],
  ['Knock', '@knocklabs/node', 'KNOCK_*'],
  ['Novu', '@novu/framework', 'NOVU_SECRET_KEY NOVU_API_URL NOVU_STRICT_AUTHENTICATION_ENABLED'],
  ['Polar', '@polar-sh/*', 'POLAR_ACCESS_TOKEN'],
  ['Autumn', 'autumn-js', 'AUTUMN_*'],
  ['Airtable', 'airtable', 'AIRTABLE_API_KEY AIRTABLE_ENDPOINT_URL'],
  ['Sanity', 'sanity', 'SANITY_STUDIO_* SANITY_AUTH_TOKEN'],
  ['BaseHub', 'basehub', 'BASEHUB_*'],
  ['Shopify', '@shopify/cli @shopify/app /shopify.app.toml', 'SHOPIFY_*'],
  ['Apollo', '@apollo/server apollo-server* @apollo/gateway @apollo/rover', 'APOLLO_*'],
];
