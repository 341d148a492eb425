<?php

if ($argv[1] === 'phpdotenv') {
    require 'Dotenv/autoload.php';
    Dotenv\Dotenv::createImmutable(getcwd())->load();
} else {
    require 'Symfony/Component/Dotenv/autoload.php';
    (new Symfony\Component\Dotenv\Dotenv())->load('.env');
    unset($_ENV['SYMFONY_DOTENV_VARS']);
}
foreach ($_ENV as $name => $value) {
    echo "$name=$value\0";
}
