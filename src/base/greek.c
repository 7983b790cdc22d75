#include "base/greek.h"

#include "base/text.h"

/* clang-format off */
#define OWN(letter, name) {letter, name, "\\" name}
#define LATIN(letter, name, twin) {letter, name, "\\mathrm{" twin "}"}

static const zk_greek alphabet[] = {
    OWN("ρ", "rho"), OWN("θ", "theta"), OWN("α", "alpha"), OWN("β", "beta"), OWN("γ", "gamma"),
    OWN("δ", "delta"), {"ε", "epsilon", "\\varepsilon"}, OWN("ζ", "zeta"), OWN("η", "eta"),
    OWN("ι", "iota"), OWN("κ", "kappa"), OWN("λ", "lambda"), OWN("μ", "mu"), OWN("ν", "nu"),
    OWN("ξ", "xi"), {"ο", "omicron", "o"}, OWN("π", "pi"), OWN("σ", "sigma"), OWN("τ", "tau"),
    OWN("υ", "upsilon"), OWN("φ", "phi"), OWN("χ", "chi"), OWN("ψ", "psi"), OWN("ω", "omega"),
    OWN("ς", "varsigma"), OWN("ϑ", "vartheta"), OWN("ϕ", "phi"), OWN("φ", "varphi"),
    OWN("ϱ", "varrho"), OWN("ϵ", "epsilon"),
    OWN("Γ", "Gamma"), OWN("Δ", "Delta"), OWN("Θ", "Theta"), OWN("Λ", "Lambda"), OWN("Ξ", "Xi"),
    OWN("Π", "Pi"), OWN("Σ", "Sigma"), OWN("Υ", "Upsilon"), OWN("Φ", "Phi"), OWN("Ψ", "Psi"),
    OWN("Ω", "Omega"),
    LATIN("Α", "Alpha", "A"), LATIN("Β", "Beta", "B"), LATIN("Ε", "Epsilon", "E"),
    LATIN("Ζ", "Zeta", "Z"), LATIN("Η", "Eta", "H"), LATIN("Ι", "Iota", "I"),
    LATIN("Κ", "Kappa", "K"), LATIN("Μ", "Mu", "M"), LATIN("Ν", "Nu", "N"),
    LATIN("Ο", "Omicron", "O"), LATIN("Ρ", "Rho", "P"), LATIN("Τ", "Tau", "T"),
    LATIN("Χ", "Chi", "X"),
    {"ά", "alpha", "\\acute\\alpha"}, {"έ", "epsilon", "\\acute\\varepsilon"},
    {"ή", "eta", "\\acute\\eta"}, {"ί", "iota", "\\acute\\iota"}, {"ό", "omicron", "\\acute{o}"},
    {"ύ", "upsilon", "\\acute\\upsilon"}, {"ώ", "omega", "\\acute\\omega"},
    {"ϊ", "iota", "\\ddot\\iota"}, {"ϋ", "upsilon", "\\ddot\\upsilon"},
};
/* clang-format on */

const zk_greek *zk_greek_find(const char *word)
{
    for (size_t i = 0; i < ZK_COUNT(alphabet); i++)
        if (strcmp(word, alphabet[i].letter) == 0 || strcmp(word, alphabet[i].name) == 0)
            return &alphabet[i];
    return NULL;
}
