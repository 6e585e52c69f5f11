# They link only with clang, so only `tools/dev fuzz` builds them.
fuzzer = {'dependencies': core, 'link_args': '-fsanitize=fuzzer', 'build_by_default': false}

executable('fuzz_decoder', 'decoder.c', kwargs: fuzzer)
foreach language : ['alex', 'dpl', 'seqor']
  executable('fuzz_' + language, 'front_end.c',
    c_args: '-DFUZZED_LANGUAGE=LANGUAGE_' + language.to_upper(), kwargs: fuzzer)
endforeach
