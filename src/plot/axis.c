#include "plot/axis.h"

#include <inttypes.h>
#include <math.h>

#include "base/decimal.h"
#include "base/utf8.h"
#include "core/term/term.h"

enum { TICK_DIGITS = 6 };

/* So that rounding, as in 2.0000000001, does not cost a whole further tick. */
static const double slack = 1e-9;

double zk_round_step(double size)
{
    const double power = pow(10, floor(log10(size)));
    const double leading = size / power - slack;
    return power * (leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10);
}

zk_axis zk_axis_around(double low, double high, int most_intervals)
{
    low = fmin(low, 0);
    high = fmax(high, 0);
    if (low == high)
        return (zk_axis){1, -1, 1};
    zk_axis axis = {.step = zk_round_step((high - low) / most_intervals)};
    for (;; axis.step = zk_round_step(1.5 * axis.step)) {
        axis.first = (int)floor(low / axis.step + slack);
        axis.last = (int)ceil(high / axis.step - slack);
        if (axis.last - axis.first <= most_intervals)
            return axis;
    }
}

double zk_axis_share(const zk_axis *axis, double value)
{
    return (value / axis->step - axis->first) / (axis->last - axis->first);
}

zk_short_label zk_number_label(double value, int digits)
{
    zk_short_label tag;
    zk_text size = {0};
    MPFR_DECL_INIT(number, 64);
    mpfr_set_d(number, fabs(value), MPFR_RNDN);
    zk_put_decimal(&size, number, (size_t)digits);
    snprintf(tag.text, sizeof tag.text, "%s%s", value < 0 ? ZK_MINUS : "", zk_text_string(&size));
    zk_text_clear(&size);
    return tag;
}

zk_short_label zk_tick_label(double step, int tick)
{
    return zk_number_label(step * tick, TICK_DIGITS);
}

zk_short_label zk_angular_label(int64_t m_osa)
{
    const int64_t frequency = m_osa < 0 ? -m_osa : m_osa;
    zk_short_label tag = {"m = 0"};
    if (frequency == 1)
        snprintf(tag.text, sizeof tag.text, "%s θ", zk_trig_name(m_osa));
    else if (frequency > 1)
        snprintf(tag.text, sizeof tag.text, "%s %" PRId64 "θ", zk_trig_name(m_osa), frequency);
    return tag;
}
