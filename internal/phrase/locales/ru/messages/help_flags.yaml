# The help of the flags.

flag.lang: язык вывода и справки; без флага его задаёт TANTIEME_LANG или язык системы
