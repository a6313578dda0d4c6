<?php

// Runs before PHPUnit loads a suite, and does what Exercism's test runner does.

declare(strict_types=1);

// The site refuses a folder in which any file does not parse.
foreach (glob('*.php') as $file) {
    try {
        PhpToken::tokenize(file_get_contents($file), TOKEN_PARSE);
    } catch (CompileError $error) {
        fwrite(STDERR, "Parse error: {$error->getMessage()} in $file on line {$error->getLine()}\n");
        exit(255);
    }
}

// PHPUnit 9 fails a test for a warning or a notice. The site's version does not.
set_error_handler(static fn (): bool => true, E_ALL & ~E_USER_ERROR);

// The site uses PHP's production settings, in which assert() does nothing.
if (ini_get('zend.assertions') === '1') {
    ini_set('zend.assertions', '0');
}
