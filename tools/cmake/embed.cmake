# Writes FILES into OUT as terminated C arrays.
file(WRITE ${OUT} "")
foreach(path IN LISTS FILES)
    get_filename_component(name ${path} NAME)
    string(MAKE_C_IDENTIFIER ${name}_text name)
    file(READ ${path} bytes HEX)
    string(REGEX REPLACE "(..)" "0x\\1," bytes ${bytes})
    file(APPEND ${OUT} "const unsigned char ${name}[] = {${bytes}0};\n")
endforeach()
