subdir('dot')
subdir('explain')
subdir('text')
subdir('walk')
