/* What eval, sample, stats and show take as their subject, and what they say of that reading. */
#include <math.h>

#include "support/run.h"

TEST(a_terms_name_is_a_subject)
{
    CHECK_TEXT(ANSWER("eval defocus rho=0.5 norm=peak"), "-0.5\n");
    CHECK_TEXT(ANSWER("eval coma x x=0.5 y=0 norm=peak"), "-0.625\n");
    CHECK_TEXT(ANSWER("eval secondary spherical rho=0 norm=peak"), "-1\n");
    CHECK_TEXT(ANSWER("eval astigmatism 45° x=0.5 y=0.5 norm=peak"), "0.5\n");
    CHECK_HAS(ANSWER("sample spherical size=2 file=a.csv"), "of Z11: Noll 11, primary spherical");
    CHECK_HAS(REFUSAL("eval coma rho=1"), "primary coma x or primary coma y");
}

TEST(a_variable_hides_a_name)
{
    CHECK_TEXT(ANSWER("defocus = 3; eval defocus rho=0"), "3\n");
    CHECK_TEXT(ANSWER("tilt = 3; eval tilt x x=0.5 y=0"), "1.5\n");
}

TEST(a_lone_number_is_a_constant_with_a_note)
{
    static const char *const commands[] = {"stats", "show", "formula"};
    for (size_t i = 0; i < ZK_COUNT(commands); i++) {
        CHECK_HAS(zernike(formatted("%s 11", commands[i])).err, "for the term, write Z11");
        CHECK_LACKS(zernike(formatted("%s 11*Z1", commands[i])).err, "for the term");
    }
}

TEST(a_missing_subject_says_when_there_is_a_newer_one)
{
    CHECK_HAS(zernike("w = Z4; 2*w; show").err, "for the newer result, write ans");
    CHECK_HAS(zernike("w = Z4; 2*w; save a.csv").err, "for the newer result, write ans");
    CHECK_LACKS(zernike("2*Z4; w = Z4; show").err, "newer");
    CHECK_HAS(zernike("2*Z4; j 7; show").err, "for the last lookup, write _");
}

TEST(stats_points_to_strehl_where_its_estimate_is_poor)
{
    CHECK_HAS(zernike("stats 0.2Z4").err, "'strehl' gives the true ratio");
    CHECK_LACKS(zernike("stats 0.02Z4 + 3Z2").err, "strehl");
}

TEST(stats_goes_into_a_file)
{
    ANSWER("stats 3Z5 + 4Z6 file=stats.json");
    CHECK_NEAR(json_number(file_text("stats.json"), "rms"), 5, 0);
    CHECK_NEAR(json_number(file_text("stats.json"), "pv"), 10 * sqrt(6), 1e-6);
}

/* FITS has the bottom row first, and its doubles start with their most significant byte. */
TEST(sample_writes_fits)
{
    ANSWER("sample y + 3 size=3 file=a.fits unit=nm diameter=6mm");
    const char *header = OUTPUT("head -c 2880 a.fits");
    CHECK_HAS(header, "NAXIS1  =                    3");
    CHECK_HAS(header, "BUNIT   = 'nm");
    CHECK_TEXT(OUTPUT("od -An -tx1 -j 2888 -N 2 a.fits | tr -d ' \\n'"), "4000");
    CHECK_TEXT(OUTPUT("od -An -tx1 -j 2936 -N 2 a.fits | tr -d ' \\n'"), "4010");
}
