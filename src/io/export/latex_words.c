#include "io/export/latex_words.h"

const char *zk_latex_sign_sentence(zk_sign sign)
{
    return sign == ZK_SIGN_ZHANG ? "$m$ has the Zhang sign: in each pair the lower Noll index has "
                                   "$m < 0$, whether it is the cosine or the sine."
                                 : "$m$ has the OSA/ANSI sign: $m < 0$ is the sine.";
}

void zk_put_latex_norm(zk_text *out, zk_norm norm, zk_pupil pupil)
{
    if (!zk_is_circle(pupil)) {
        zk_put(out, "the rms norm (unit RMS over the annulus with obscuration $\\varepsilon = ");
        zk_put_pupil_ratio(out, pupil);
        zk_put(out, "$)");
    } else {
        zk_put(out, norm == ZK_NORM_RMS ? "the rms norm (unit RMS over the pupil)"
                                        : "the peak norm ($N = 1$, $\\Radi(1) = 1$)");
    }
}

void zk_put_latex_continued(zk_text *out, zk_scheme scheme, zk_norm norm, zk_sign sign)
{
    zk_putf(out, "(continued) %s index, %s norm, %s sign of $m$", zk_scheme_facts(scheme)->title,
            zk_norm_name(norm), zk_sign_title(sign));
}
