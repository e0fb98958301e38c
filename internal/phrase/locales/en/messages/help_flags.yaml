# The help of the flags.

flag.lang: language of the output and the help; TANTIEME_LANG or the locale when left out
