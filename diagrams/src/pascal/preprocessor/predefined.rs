//! The symbols that Free Pascal 3.2.2 defines for Linux on x86-64, in every mode.

/// Whether the symbol, in lower case, is defined, and its value, which is empty if it has none.
pub(super) fn value(name: &[u8]) -> Option<&'static [u8]> {
    match name {
        b"fpc_version" => Some(b"3"),
        b"fpc_release" | b"fpc_patch" => Some(b"2"),
        b"fpc_fullversion" => Some(b"30202"),
        b"fpc_stackalignment" => Some(b"16"),
        [b'f', b'p', b'c', b'_', rest @ ..] => is_defined_after_fpc(rest).then_some(b""),
        b"fpc" | b"ver3" | b"ver3_2" | b"ver3_2_2" => Some(b""),
        b"linux" | b"unix" | b"hasunix" | b"console" | b"endian_little" => Some(b""),
        b"cpu64" | b"cpux86_64" | b"cpuamd64" | b"cpux64" | b"cpuint64" | b"cpuathlon64" => {
            Some(b"")
        }
        b"cpux86_has_cmov" | b"cpux86_has_sseunit" | b"cpux86_has_sse2" | b"fpusse64" => Some(b""),
        b"internal_backtrace" | b"str_concat_procs" | b"regcall" => Some(b""),
        _ => None,
    }
}

fn is_defined_after_fpc(rest: &[u8]) -> bool {
    const FEATURES: &str = "ansistrings classes commandargs consoleio dynarrays dynlibs exceptions \
        exitcode fileio heap initfinal objectivec1 objects processes random resources rtti softfpu \
        stackcheck support textio threading unicodestrings variants widestrings";
    const HAS: &str = "cextended constref cpstring indirect_entry_information internal_abs_int64 \
        internal_abs_long internal_bsf internal_bsr internal_rox internal_sar membar \
        operator_enumerator resstrinits rip_relative type_double type_extended type_single \
        unicodestring winlikeresources";
    const OTHERS: &str = "abi_default dynarraycopy_fixed link_static little_endian rtti_packset1 \
        setbase_used staticripfixed variantcopy_fixed widestring_equal_unicodestring";
    let lists = |list: &str, name: &[u8]| list.split(' ').any(|word| word.as_bytes() == name);
    match (rest.strip_prefix(b"has_feature_"), rest.strip_prefix(b"has_")) {
        (Some(feature), _) => lists(FEATURES, feature),
        (_, Some(has)) => lists(HAS, has),
        _ => lists(OTHERS, rest),
    }
}
