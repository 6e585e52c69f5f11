data = get_option('datadir')

install_man('man/alexg.1')
install_data('completion/alexg.bash', rename: 'alexg',
  install_dir: data / 'bash-completion/completions')
install_data('completion/alexg.zsh', rename: '_alexg', install_dir: data / 'zsh/site-functions')
install_subdir('vim', strip_directory: true, install_dir: data / 'vim/vimfiles')
install_subdir('textmate', install_dir: data / 'alexg')
install_subdir('../examples', strip_directory: true, install_dir: data / 'alexg/examples')
install_subdir('../docs', strip_directory: true, install_dir: data / 'doc/alexg')
