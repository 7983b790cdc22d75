#include "plot/colormap.h"

#include <math.h>
#include <stddef.h>

enum { STOPS_A_SIDE = 5, LAST_STOP = 2 * STOPS_A_SIDE };

static const zk_color stops[LAST_STOP + 1] = {
    {22, 62, 140},   {40, 102, 178},  {78, 142, 203},  {133, 180, 222},
    {191, 215, 236}, {245, 245, 245}, {248, 204, 182}, {240, 156, 122},
    {220, 106, 78},  {186, 56, 49},   {136, 16, 36},
};

static uint8_t mix_channel(uint8_t under, uint8_t over, double share)
{
    return (uint8_t)lrint(under + (over - under) * share);
}

zk_color zk_mix_colors(zk_color under, zk_color over, double share)
{
    return (zk_color){mix_channel(under.red, over.red, share),
                      mix_channel(under.green, over.green, share),
                      mix_channel(under.blue, over.blue, share)};
}

zk_color zk_shade_color(double shade)
{
    const double position = (fmin(1, fmax(-1, shade)) + 1) * STOPS_A_SIDE;
    const size_t below = position < LAST_STOP ? (size_t)position : LAST_STOP - 1;
    return zk_mix_colors(stops[below], stops[below + 1], position - (double)below);
}
