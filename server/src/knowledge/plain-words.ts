// Words that are known to be no one's password, or at least say nothing about one. A word that is absent here is only
// kept from view, so the lists need not be complete. They leave out what people build passwords from: seasons, animals,
// food, colours and first names.

const words = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

/** What settings commonly choose among. */
export const SETTING_WORDS = words(`
  true false yes no on off y n t f none null nil undefined unknown auto default enabled disabled always never all any both
  dev development prod production stage staging test testing qa uat preview local remote global sandbox live ci demo beta alpha
  stable latest canary nightly release trace debug verbose info notice warn warning error critical fatal silent quiet
  json yaml xml csv text plain pretty html markdown binary gzip console stdout stderr stack single syslog log file filesystem disk
  memory database db sync async array cookie cache queue cloud hosted self custom internal external public private native
  http https ws wss tcp udp grpc rest graphql sse stdio smtp imap ldap oidc saml oauth ssl tls starttls ssh ftp sftp
  strict lax allow deny prefer require required optional disable enable verify full ca read write only low medium high normal
  small large light dark system daily weekly monthly hourly second minute hour day week month year server client worker api web app
  postgres postgresql pgsql pg mysql mariadb sqlite mssql sqlserver oracle mongo mongodb redis valkey memcached rabbitmq kafka nats
  elasticsearch opensearch meilisearch clickhouse dynamodb sqs ses sns minio gcs aws gcp azure google github gitlab apple microsoft
  vercel netlify cloudflare heroku supabase firebase docker kubernetes stripe paypal sendgrid mailgun postmark resend twilio slack
  sentry datadog prometheus openai anthropic gemini ollama groq mistral bedrock linux windows macos darwin android ios
  chrome chromium firefox safari edge node python java ruby go cpu gpu cuda main utc gmt usd eur gbp localhost email sms
  s3 r2 k8s e2e ec2 i18n oauth2 utf8 utf base64 sqlite3 http2 ipv4 ipv6 amd64 arm64 x64 md5 sha1 sha256 sha512 hs256 hs512 rs256
  es256 ed25519 pkcs12 p12 x509 auth0 h2 2fa
`);

/** The ordinary words of comments in env files, and of the paths in URLs. Their plain inflections count too. */
export const PROSE_WORDS = words(`
  a about above accept access account across action active actual add additional address admin administrator advanced after again
  against agent ai alert algorithm already also alternative alternatively among amount an analytics and anonymous another anyone
  anything appear application apply are argument around as ask asset assign at attachment attempt audience audio auth authenticate
  authentication authorization authorize automatic automatically available avatar avoid back backend background backup base basic
  batch be because been before begin behavior behaviour behind being below best better between billing blank block body boolean bot
  browser bucket build built bundle but button by byte call callback can cannot captcha case cause cdn cert certificate change
  channel char character chat check choose class clean cleanup clear cli click close cluster code com comma command comment commit
  common compatible complete compose concurrency concurrent config configuration configure confirm connect connection consumer
  contact contain container content context control copy core correct cors cost could count create credential cron csrf current
  customer customize dashboard data date decrypt define delay delete delivery depend deploy deployment deprecated description
  desktop detail determine developer device did different digit direct directory discord display dns do doc document
  documentation does domain done down download driver dsn due duration during e each edit eg either else embed embedding empty
  encode encrypt encryption end endpoint enforce engine enough ensure enter enterprise entry env environment etc even event every
  exact example except exist expect experimental expiration expire expiry explicit export expose extension extra facebook fail
  failure fall fallback fast feature fetch few field fill filter find first fix flag flow folder follow for force form format forward
  found free from frontend function g gateway general generate generation get git give given grant group guide handle has hash have
  he header health help her here hex hide his hold home hook host hostname how however i id identifier identity idle ie if ignore
  image import important in inbox include incoming increase index information initial input insert inside install instance instead
  instruction integration interface interval into invalid invite ip is issue issuer it item its job just jwt keep kept key kind know
  label language last later layer least leave left length less let level library license lifetime like limit line link list listen
  llm load locale location lock logging login logo logout long look machine made mail mailer make manage management manager manual
  many map mark match max maximum may mean media member message method metric might migration millisecond min minimum misc
  missing mobile mode model module monitor more most mount much multiple must my name namespace need network new next non not note
  nothing notification now npm number object obtain of official often old once one open openssl operation option or order org
  organization origin other otherwise our out outgoing output outside over override own owner package page pair panel parameter
  part pass passphrase password path pattern payment pem per performance period permission person personal phone pick ping place
  placeholder plan platform please plugin point policy poll pool port portal possible post prefix present prevent previous price
  primary process product profile project prompt protect protocol provide provider proxy publish publishable pull purpose push put
  query rand random range rate rather reach real reason receive recommend record redirect refer reference refresh region register
  registration registry relate relative reload remove replace replica reply repo report repository request reset resource response
  restart restrict result retention retry return reverse revoke role root rotate route rule run running runtime safe salt same save
  scale schedule schema scheme scope script sdk search secret section secure security see seed select send sender sensitive sent
  separate serve service session set setting setup several share shell short should show shown side sign signature signup simple
  since site size skip slow so social socket some something source space specific specify sql sso standard start startup state
  static status step still stop storage store stream string strong subscription such support sure switch table tag take target task
  team telegram telemetry template temporary tenant than that the their them then there these they third this those though thread
  threshold through time timeout timezone title to todo together token too tool top topic total track traffic transport trigger trust
  try ttl turn two type ui uncomment under unique unless unset until up update upload uri url us usage use used useful user username
  using usual utility valid validate validation value var variable verification version via video view visible visit volume wait
  want was way we webhook website websocket well were what when where whether which while who whole whose why will window with
  within without work workspace would wrong www yet you your zero zone
  able accidental affect amazon approach aware base big bit bulk burst capture care cdn checkout classic clone collect consider
  consume corporate cover crash cross danger dangerous decide dedicate deliver distinct drop duplicate dynamic early easy effect
  exceed exclude execute feed final finish firewall flush fresh further generic gitignore guard hard heavy help ideal implement
  improve inference ingest issue join launch lead learn legacy lookup mandatory md meant merge mfa mind mock monitor move
  necessary newer notify obtain offer offline online opt otp overwrite parse paste persist picture pnpm populate post prompt
  publicly quote rdbms readme reduce regardless regex regular relay rely remember render resolve respect rest reuse review risk
  rpc said sample say scan self separator shut simply skip smart sort speed spec split stay suit supply suppress symmetric
  syntax talk tell term thing think tier tip treat tune typical unavailable unlimited unused upon usually various vector vendor
  virtual voice watch whitelist wide word wrap yarn
  der die das den dem und für von mit zur zum nicht le la les des du de pour et une el los las del para por con que em com não
`);

/** The endings of host names that are rarely the last word of a passphrase. Any two letters count too. */
export const TOP_LEVEL_DOMAINS = words(`
  com org net edu gov int info biz dev app cloud tech site online xyz run build page link email shop store tools systems services
  local localhost localdomain internal svc lan test example invalid arpa consul
`);

/** Query parameters of connection URLs that hold settings. */
export const URL_SETTINGS =
  /^(ssl\w*|tls|schema|charset|encoding|timezone|parseTime|pgbouncer|retryWrites|w|authSource|directConnection|mode|\w*(timeout|limit|size))$/i;
