/* Each limit from both sides, in 1 GiB of memory. */
#include "support/run.h"

/* The output is counted, not kept. */
static outcome capped(const char *script, int kibibytes)
{
    const char *cap = IS_SANITIZED ? "" : formatted("ulimit -v %d; ", kibibytes);
    return sh(
        formatted("%s{ zernike -f %s; echo $? >code; } | wc -c; exit $(cat code)", cap, script));
}

static void check_side(const char *commands, const char *limit)
{
    file_write("case.zk", commands);
    const outcome result = capped("case.zk", 1 << 20);
    CHECK_THAT(result.code == (limit != NULL), "%.200s exits with %d: %s", commands, result.code,
               result.err);
    if (limit) {
        CHECK_HAS(result.err, "limit");
        CHECK_HAS(result.err, limit);
    }
}

static void check_limit(const char *inside, const char *past, const char *limit)
{
    check_side(inside, NULL);
    check_side(past, limit);
}

static const char *repeated(const char *piece, size_t times)
{
    zk_text text = {0};
    zk_put_repeated(&text, piece, times);
    const char *result = formatted("%s", zk_text_string(&text));
    zk_text_clear(&text);
    return result;
}

TEST(indices_and_orders)
{
    check_limit("j 1000000000000000000", "j 1000000000000000001", "10¹⁸");
    check_limit("convert 1000000000000000000 from=wyant to=wyant",
                "convert 1000000000000000000 from=wyant to=xfringe", "10¹⁸");
    check_limit("nm 10000 0 format=latex", "nm 10001 1 format=latex", "10000");
    check_limit("nm 1000 0 coords=cartesian", "nm 1001 1 coords=cartesian", "1000");
    check_limit("nm 200 0 obscuration=0.61", "nm 201 1 obscuration=0.61", "200");
    check_limit("j 22 obscuration=0.123456789012345678", "j 22 obscuration=0.1234567890123456789",
                "18");
    check_limit("find coma max-order=10000 columns=j,name", "find coma max-order=10001", "10000");
    check_limit(formatted("diff Z(400,0)%s", repeated(" x y", 16)),
                formatted("diff Z4 x%s", repeated(" x y", 16)), "32");
    check_limit("export c - 500501 501501", "export c - 501502", "1000");
}

TEST(values_and_grids)
{
    check_limit("grad Z(10000,0) x=0.3 y=0.4 digits=10000", "eval Z(10001,1) rho=0.5", "10000");
    check_limit("eval Z4 rho=pi/4 digits=10000", "eval Z4 rho=0.5 digits=10001", "10000");
    check_limit("sample Z(1000,0) size=64 file=-", "sample Z(1001,1) size=2 file=-", "1000");
    OUTPUT("ln -s /dev/null null.npy");
    check_limit("sample Z11 size=8192 file=null.npy", "sample Z11 size=8193 file=null.npy", "8192");
    check_limit("plot pyramid 30 file=p.png size=16", "plot pyramid 31", "30");
}

TEST(numbers)
{
    check_limit("binom 800000 400000", "binom 10000000000 5000000000", "five million");
    check_limit("trinom 250000 250000 250000", "trinom 1000000 1000000 1000000", "five million");
    check_limit("1^1000000", "1^1000001", "1000000");
    check_limit("10^99999", "10^100001", "100000");
    check_limit("9^9^4", "9^9^9", "1000000");
}

TEST(wavefronts)
{
    check_limit("expand Z4^100", "expand Z4^101", "200");
    check_limit("w = Z(200,0); stats w", "w = Z(201,1)", "200");
    check_limit("show shift(Z(200,0), 0.1, 0.2)", "show shift(Z(200,0), 0.1, sqrt(2)) digits=10000",
                "steps");
    check_limit("show scale(Z(200,0), 1000000)", "show scale(Z4, 1000001)", "1000000");
    check_side("Z4^1000000", "200");
}

TEST(output)
{
    check_side("range 1 400000", "4 GiB");
    check_side("order 10000", "4 GiB");
    check_side("convert 1-1000000000000 to=osa", "4 GiB");
    check_side("nm 200 66 obscuration=0.123456789012345678 coords=cartesian", "one formula");
}

TEST(tables_stream_in_32_megabytes)
{
    file_write("long.zk", "range 1 20000 format=latex; export tex - 1 20000; export csv - 1 10000; "
                          "range 1 3000000 columns=j,n,m");
    const outcome result = capped("long.zk", 31250);
    CHECK(result.code == 0);
    CHECK(strlen(result.out) > strlen("99999999\n"));
}

TEST(input)
{
    check_limit(formatted("j 4%s", repeated(" ", (1 << 20) - 3)),
                formatted("j 4%s", repeated(" ", (1 << 20) - 2)), "1 MiB");
    check_limit(formatted("%sx%s", repeated("(", 200), repeated(")", 200)),
                formatted("%sx%s", repeated("(", 201), repeated(")", 201)), "200");
    check_side(formatted("%sx", repeated("-", 1000000)), NULL);
    check_side(formatted("show %sx", repeated("Z4+", 300000)), NULL);
    check_side(formatted("%s2", repeated("2^", 500000)), "200");
    check_side("source case.zk", "source itself");
    OUTPUT("echo '4 0.5' >big.txt; yes '# a remark to fill the file' | head -c $((64 * 1024 * 1024 "
           "- 6)) >>big.txt");
    check_side("load big.txt", NULL);
    OUTPUT("echo >>big.txt");
    check_side("load big.txt", "64 MiB");
}
