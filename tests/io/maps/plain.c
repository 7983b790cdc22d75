/* Matrices and lists of points, as programs, spreadsheets and people write them. */
#include <math.h>

#include "support/maps.h"

static const char *matrix(const char *between, const char *missing)
{
    return matrix_text("%.12g", between, missing, 1);
}

/* `corner` and x above the matrix, and y before each row; either may count the pixels instead. */
static const char *with_axes(const char *corner, const char *between, bool are_counters)
{
    const char *text = corner;
    for (int column = 0; column < MAP_COLUMNS; column++)
        text = formatted("%s%s%g", text, between, are_counters ? column : 3 + 0.25 * column);

    const char *rows = matrix(between, "nan");
    for (int row = 0; row < MAP_ROWS; row++, rows = strchr(rows, '\n') + 1)
        text = formatted("%s\n%g%s%.*s", text, are_counters ? row : 1 - 0.25 * row, between,
                         (int)strcspn(rows, "\n"), rows);
    return formatted("%s\n", text);
}

TEST(separators_and_signs_of_no_data)
{
    static const char *const forms[][2] = {
        {" ", "nan"},  {",", ""},    {";", ""},         {"\t", ""},  {",", "#N/A"},
        {", ", "NaN"}, {"  ", "--"}, {"\t", "No Data"}, {",", "NA"}, {"|", "nan"}};
    for (size_t i = 0; i < ZK_COUNT(forms); i++) {
        const zk_map_file *file = CHECK_MAP(matrix(forms[i][0], forms[i][1]), 1, 1e-11);
        CHECK(file->y_source == ZK_Y_ASSUMED && !file->is_nodata_assumed &&
              file->remarks.length == 0);
        CHECK(file->map.columns == MAP_COLUMNS);
    }
}

TEST(as_spreadsheets_save_it)
{
    CHECK_MAP(replaced(matrix(";", ""), '.', ","), 1, 1e-11);
    CHECK_MAP(replaced(matrix(" ", "nan"), '.', ","), 1, 1e-11);
    CHECK_MAP(replaced(matrix_text("\"%.12g\"", ",", "", 1), '.', ","), 1, 1e-11);
    CHECK_MAP(replaced(matrix(",", ""), '\n', ",\r\n"), 1, 1e-11);
    CHECK_MAP(replaced(matrix(" ", "nan"), '\n', "\r"), 1, 1e-11);
    CHECK_MAP(replaced(matrix("\t", "nan"), '-', "−"), 1, 1e-11);
    CHECK_MAP(formatted("\xEF\xBB\xBFMirror 3,,\n,,\n%s\nEnd of data\n", matrix(",", "nan")), 1,
              1e-11);
    CHECK_MAP(formatted("24 20\n%s", matrix(" ", "nan")), 1, 1e-11);
}

TEST(utf16_across_many_pieces)
{
    const char *text = replaced(matrix_text("%.250f", "\t", "nan", 1), '\n', "\r\n");
    for (size_t is_big = 0; is_big < 2; is_big++) {
        zk_text wide = {0};
        zk_put(&wide, is_big ? "\xFE\xFF" : "\xFF\xFE");
        for (const char *at = text; *at; at++)
            zk_text_add(&wide, &(char[]){*at, '\0', *at}[is_big], 2);

        CHECK(wide.length > 1 << 16);
        check_map_at(__FILE__, __LINE__, wide.data, wide.length, 1, 1e-14);
        zk_text_clear(&wide);
    }
}

TEST(axes_and_labels)
{
    static const char *const corners[] = {"nan", "0", "24", "y / x", ""};
    for (size_t i = 0; i < ZK_COUNT(corners); i++) {
        CHECK(CHECK_MAP(with_axes(corners[i], " ", false), 1, 1e-11)->y_source == ZK_Y_OWN);
        CHECK(CHECK_MAP(with_axes(corners[i], ",", false), 1, 1e-11)->y_source == ZK_Y_OWN);
    }

    /* pandas numbers the rows from the top, and those are no y. */
    CHECK(CHECK_MAP(with_axes("", ",", true), 1, 1e-11)->y_source == ZK_Y_ASSUMED);
    CHECK_HAS(map_remarks(with_axes("nan", ",", true)), "were taken as y");
    CHECK_HAS(map_refusal(strchr(with_axes("", " ", false), '\n')),
              "first column looks like an axis");
}

TEST(a_tilted_plane_has_no_axes)
{
    CHECK_TEXT(map_remarks("1 2 3 4 5\n3 4 5 6 7\n5 6 7 8 9\n7 8 9 10 11\n"), "");
    zk_job job = {0};
    zk_map_file file = {0};
    const char plane[] = "0 1 2 3\n1 2 3 4\n2 3 4 5\n3 4 5 6\n";
    CHECK(zk_read_map_bytes(&file, plane, strlen(plane), &job) == ZK_OK && file.spread.count == 16);
    zk_map_file_clear(&file);
}

TEST(numbers_that_mark_no_data)
{
    static const char *const marks[] = {"0", "-9999", "1e38"};
    for (size_t i = 0; i < ZK_COUNT(marks); i++)
        CHECK(CHECK_MAP(matrix(" ", marks[i]), 1, 1e-11)->is_nodata_assumed);

    /* With a NaN among them, or in a list, they are fitted, but not in silence. */
    CHECK_HAS(map_remarks(formatted("nan%s", matrix(" ", "0") + 1)), "give nodata=0");
    CHECK_HAS(map_remarks(formatted("%s40 -7 -9999\n", points_text("%g %g %g\n"))),
              "give nodata=-9999");
    CHECK_HAS(map_refusal(matrix_text("%g", " ", "0", 0)), "no valid point; nodata=none");
    CHECK_HAS(map_refusal(matrix_text("%g", " ", "nan", NAN)), "no valid point");
    CHECK_HAS(map_refusal(matrix(" ", "-Inf")), "column 0, row 0 (counted from 0) is infinite");
}

TEST(lists_of_points)
{
    static const char *const lines[] = {"%g %g %.12g\n", "%g\t\t%g\t%.12g\r\n",
                                        "%g, %g, %.12g # ok\n", "  %12.5E %12.5E %20.12E\n\n"};
    for (size_t i = 0; i < ZK_COUNT(lines); i++)
        CHECK(!CHECK_MAP(points_text(lines[i]), 1, 1e-11)->map.is_grid);
    CHECK_MAP(formatted("197\n%s", points_text(lines[0])), 1, 1e-11);
    CHECK_MAP(formatted("0,1,2\n%s", points_text("%g,%g,%.12g\n")), 1, 1e-11);
}

TEST(headings_name_the_columns)
{
    const char *swapped = points_text("%2$g,%1$g,%3$.12g\n");
    static const char *const headings[] = {"y,x,z", "pos_y,pos_x,val", "y,x,z\nmm,mm,nm",
                                           "# Y X Z\n# today"};
    for (size_t i = 0; i < ZK_COUNT(headings); i++)
        CHECK_MAP(formatted("%s\n%s", headings[i], swapped), 1, 1e-11);

    const zk_map_file *file =
        CHECK_MAP(formatted("Y (mm),X (mm),Height (µm)\n%s", swapped), 1, 1e-11);
    CHECK(file->unit == ZK_MICROMETRES && file->pitch_mm == 1);
    CHECK_MAP(formatted("x y power z\n%s", points_text("%g %g 7 %.12g\n")), 1, 1e-11);
    CHECK_MAP(formatted("id,x,y,z,note\n%s", points_text("P1,%g,%g,%.12g,looks good\n")), 1, 1e-11);
    CHECK_HAS(map_refusal(formatted("x,y,z,dz\n%s", points_text("%g,%g,2,%g\n"))),
              "both 'z' and 'dz' could be the heights");
    CHECK(CHECK_MAP(formatted("# Value units: m\ny,x,z\n%s", swapped), 1, 1e-11)->unit ==
          ZK_METRES);
    CHECK_HAS(map_refusal(points_text("%g %g %g 7\n")), "dataset=3");
    CHECK_HAS(map_refusal(formatted("r,theta,z\n%s", swapped)), "polar");
}

TEST(damage_is_named_with_its_line)
{
    const char *points = points_text("%.3f %.3f %.8e\n");
    CHECK_HAS(map_refusal(formatted("%s1 O.2 3\n%s", points, points)),
              "line 198: 'O.2' is not a number");
    CHECK_HAS(map_refusal(formatted("1 O.2 3\n%s", points)), "line 1: 'O.2' is not a number");
    CHECK_HAS(map_refusal(formatted("%ssecond scan\n%s", points, points)), "line 198: 'second'");
    CHECK_HAS(map_refusal(formatted("%s1 2\n", points)), "line 198: this row has 2 cells");
    CHECK_HAS(map_refusal(formatted("%s1 2 3,5\n", points)), "both points and commas");
    CHECK_HAS(map_refusal(formatted("%.*s", (int)strlen(points) - 5, points)),
              "cut off in its last number");
    CHECK_HAS(map_refusal(formatted("300\n%s", points)), "may be cut off");
}

TEST(coefficients_are_sent_to_load)
{
    static const char *const lists[] = {"0.1\n0.2\n0.3\n",
                                        "1 0.1\n2 0.2\n3 0.3\n",
                                        "0.1,0.2,0.3,0.4\n",
                                        "0 0 0.1\n1 1 0.2\n1 -1 0.3\n2 0 0.4\n",
                                        "j,n,m,value\n1,0,0,0.1\n2,1,1,0.2\n3,1,-1,0.3\n",
                                        "1 0.1 0.01\n2 0.2 0.01\n3 0.3 0.02\n4 0.1 0.01\n"};
    for (size_t i = 0; i < ZK_COUNT(lists); i++) {
        CHECK_HAS(map_refusal(lists[i]), "'load FILE'");
        CHECK(!zk_is_map(lists[i], strlen(lists[i])));
    }
}
