import { awsCdk } from '../infrastructure.ts';
import type { Library } from '../library.ts';
import { builtins } from './builtins.ts';
import { commandOptions } from './command-options.ts';
import { decouple } from './decouple.ts';
import { djangoEnviron } from './django-environ.ts';
import { djangoSettings } from './django-settings.ts';
import { environs } from './environs.ts';
import { pydanticSettings } from './pydantic-settings.ts';
import { pythonDotenv } from './python-dotenv.ts';
import { starlette } from './starlette.ts';

export const PYTHON_LIBRARIES: Library[] = [
  builtins,
  pydanticSettings,
  djangoEnviron,
  djangoSettings,
  decouple,
  environs,
  starlette,
  pythonDotenv,
  commandOptions,
  awsCdk('aws_cdk'),
];
