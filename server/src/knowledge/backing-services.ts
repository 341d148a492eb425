// The usual ports of databases, brokers and other servers that only an application's own code talks to.
import { imageName } from './images.ts';

const PORTS: [images: RegExp, ports: string[]][] = [
  [/^(postgres(ql)?|postgis|pgvector|timescaledb(-ha)?)$/, ['5432']],
  [/^(mysql(-server)?|mariadb|percona)$/, ['3306']],
  [/^mongo(db)?$/, ['27017']],
  [/^(redis(-stack(-server)?)?|valkey|keydb|dragonfly)$/, ['6379']],
  [/^memcached$/, ['11211']],
  [/^rabbitmq$/, ['5672']],
  [/^nats$/, ['4222']],
  [/^(cp-)?kafka$/, ['9092']],
  [/^(elastic|open)search$/, ['9200']],
  [/^clickhouse(-server)?$/, ['8123', '9000']],
  [/^neo4j$/, ['7687']],
  [/^cassandra$/, ['9042']],
  [/^qdrant$/, ['6333', '6334']],
  [/^ollama$/, ['11434']],
  [/^(mailhog|mailpit|maildev|mailcatcher)$/, ['1025']],
];

/** None for any other image: a browser may be meant to reach that one, and for a browser `localhost` is right. */
export function backingPortsOf(image: string): string[] {
  return PORTS.find(([images]) => images.test(imageName(image)))?.[1] ?? [];
}
