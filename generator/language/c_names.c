#include "language/c_names.h"

#include <ctype.h>
#include <string.h>

#include "support/text.h"

// Each word has a space on both sides.
static const char c_keywords[] =
    " alignas alignof asm auto bool break case char const constexpr continue default do double else"
    " enum extern false float for goto if inline int long nullptr register restrict return short"
    " signed sizeof static static_assert struct switch thread_local true typedef typeof"
    " typeof_unqual union unsigned void volatile while ";

static const char cpp_keywords[] =
    " and and_eq bitand bitor catch char16_t char32_t char8_t class co_await co_return co_yield"
    " compl concept const_cast consteval constinit contract_assert decltype delete dynamic_cast"
    " explicit export friend mutable namespace new noexcept not not_eq operator or or_eq private"
    " protected public reinterpret_cast requires static_cast template this throw try typeid"
    " typename using virtual wchar_t xor xor_eq ";

// Of C, of POSIX and glibc, of compilers, and of windows.h.
static const char macros[] =
    " assert complex errno imaginary math_errhandling noreturn offsetof setjmp stderr stdin stdout"
    " va_arg va_copy va_end va_start"
    " d_fileno h_addr h_errno msg_cbytes s6_addr sa_handler sa_sigaction sched_priority"
    " si_addr si_band si_fd si_int si_pid si_ptr si_status si_uid si_value sigev_notify_function"
    " st_atime st_ctime st_mtime"
    " i386 linux mips sparc unix"
    " cdecl environ far interface near pascal ";

// Fields with these names keep them, since programs rely on that.
static const char rarer_macros[] =
    " abnormal_termination exception_code exception_info hyper isascii iscsym iscsymf lstrcat"
    " lstrcmp lstrcmpi lstrcpy lstrcpyn lstrlen pclose popen s_addr s_host s_imp s_impno s_lh s_net"
    " small strcasecmp strncasecmp sys_errlist sys_nerr toascii uuid_t wsprintf"
    " ifa_broadaddr ifa_dstaddr ifc_buf ifc_req ifr_addr ifr_data ifr_flags ifr_name s6_addr16"
    " s6_addr32 si_arch si_lower si_overrun si_stime si_syscall si_timerid si_upper si_utime ";

// windows.h numbers the controls of its dialogs, from chx1 to stc32.
static const char numbered_macros[] = " chx cmb ctl edt frm grp ico lst psh rad rct scr stc ";

static const char taken_prefixes[] =
    " alloca arm_neon emmintrin endian errno fcntl features io limits malloc marten mm_malloc"
    " mmintrin mt mti stdarg stdatomic stdbool stddef stdint stdio stdlib string strings unistd"
    " xmmintrin ";

// The runtime needs these on some systems only, so they can still be chosen.
static const char thread_headers[] = " pthread sched time ";

static const char other_standard_headers[] =
    " assert complex ctype fenv float inttypes iso646 locale math setjmp signal stdalign"
    " stdnoreturn tgmath threads uchar wchar wctype ";

static bool lists(const char *words, const char *name) {
    size_t length = strlen(name);
    for (const char *at = strstr(words + 1, name); at && *at; at = strstr(at + 1, name)) {
        if (at[-1] == ' ' && at[length] == ' ' && !strchr(name, ' ')) {
            return true;
        }
    }
    return false;
}

bool c_name_is_reserved(const char *name) {
    return lists(c_keywords, name) || lists(cpp_keywords, name) || lists(macros, name);
}

bool c_name_may_be_macro(const char *name) {
    char stem[4] = {0};
    size_t letters = strcspn(name, "0123456789");
    if (letters == sizeof stem - 1 && name[letters]) {
        memcpy(stem, name, letters);
    }
    return lists(rarer_macros, name) || (*stem && lists(numbered_macros, stem));
}

bool c_prefix_is_taken(const char *prefix) {
    return lists(taken_prefixes, prefix);
}

bool c_prefix_hides_header(const char *prefix) {
    return lists(thread_headers, prefix) || lists(other_standard_headers, prefix);
}

// A C name, with a trailing '_' if it would hide the runtime or a header that it needs.
static const char *c_prefix_from(Arena *arena, const char *name) {
    name = c_name_from(arena, name);
    return c_prefix_is_taken(name) || lists(thread_headers, name) ? arena_format(arena, "%s_", name)
                                                                  : name;
}

const char *c_name_from(Arena *arena, const char *name) {
    Text text = {.arena = arena};
    text_add(&text, isdigit((unsigned char)*name) || !*name ? "_" : "");
    for (const unsigned char *at = (const unsigned char *)name; *at; at++) {
        if ((*at & 0xC0) != 0x80) {
            text_add_char(&text, (char)(*at < 0x80 && isalnum(*at) ? *at : '_'));
        }
    }
    return text_string(&text);
}

const char *c_default_prefix(Arena *arena, const char *package, const char *path) {
    const char *file = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    const char *dot = strrchr(file, '.');
    size_t length = dot && dot != file ? (size_t)(dot - file) : strlen(file);
    return c_prefix_from(arena, package                  ? package
                                : strcmp(file, "-") == 0 ? "grammar"
                                                         : arena_copy(arena, file, length));
}
