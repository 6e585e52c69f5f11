sources += files('alex.c', 'dpl.c', 'seqor.c')
