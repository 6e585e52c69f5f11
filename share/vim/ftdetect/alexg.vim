autocmd BufRead,BufNewFile *.alex set filetype=alex
autocmd BufRead,BufNewFile *.dpl,*.simpl,*.epl set filetype=dpl
autocmd BufRead,BufNewFile *.seqor set filetype=seqor
" Vim's own spelling files end in .spl too.
autocmd BufRead,BufNewFile *.spl if getline(1) !~# '^VIMspell' | set filetype=dpl | endif
