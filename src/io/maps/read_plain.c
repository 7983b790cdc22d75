/* What a plain table means: a matrix, with or without axes, or a list of points. */
#include <math.h>

#include "io/maps/formats.h"
#include "io/maps/plain_table.h"
#include "io/maps/reading.h"

enum { NARROWEST_STRIP = 8, MOST_NAMES = 64 };
static const size_t none = SIZE_MAX;

/* The names over the columns. Between blanks, a unit in brackets belongs to the name before it. */
typedef struct {
    zk_slice names[MOST_NAMES];
    size_t count;
} heading;

static heading read_heading(zk_plain_table *table)
{
    static const char *const separators[] = {
        [ZK_BLANKS] = " \t",      [ZK_TABS] = "\t",      [ZK_COMMAS] = ",",
        [ZK_SPACED_COMMAS] = ",", [ZK_SEMICOLONS] = ";", [ZK_BARS] = "|"};
    zk_slice rest = {zk_text_string(&table->heading), table->heading.length};
    const zk_separator own = zk_guess_separator(rest);
    const char *between = separators[own];

    heading found = {0};
    for (zk_slice name;
         found.count < MOST_NAMES && (name = zk_slice_token(&rest, between)).length > 0;) {
        name = zk_slice_strip(name, " \t\"'");
        if (own == ZK_BLANKS && found.count > 0 && name.length > 0 && zk_is_among(*name.at, "([/"))
            found.names[found.count - 1] =
                zk_slice_between(found.names[found.count - 1].at, zk_slice_end(name));
        else if (name.length > 0)
            found.names[found.count++] = name;
    }
    return found;
}

/* Whether a name's first word is one of these: "x", "X (mm)", "x_mm". */
static bool is_called(zk_slice name, const char *words)
{
    return zk_slice_is(zk_slice_token(&name, " ([/_.-:"), words);
}

/* The only name that is called so; else none. */
static size_t find_name(const heading *head, const char *words)
{
    size_t found = none;
    for (size_t i = 0; i < head->count; i++) {
        if (is_called(head->names[i], words) && found != none)
            return none;
        found = is_called(head->names[i], words) ? i : found;
    }
    return found;
}

static const char x_names[] = "x xpos xcoord col column";
static const char y_names[] = "y ypos ycoord row";
static const char z_names[] =
    "z w height opd wfe wavefront sag phase value surface deviation error";

static bool names_coefficients(const heading *head)
{
    return find_name(head, "j noll fringe osa ansi term mode zernike coefficient coeff") != none ||
           (find_name(head, "n") != none && find_name(head, "m") != none) ||
           (head->count > 3 && zk_label_length(NULL, head->names[head->count - 1]) > 0 &&
            zk_label_length(NULL, head->names[head->count - 2]) > 0 &&
            find_name(head, x_names) == none);
}

/* The columns that hold any number. */
typedef struct {
    size_t at[MOST_NAMES];
    size_t count;
    size_t first_row;
    size_t rows;
} point_columns;

static point_columns find_columns(const zk_plain_table *table, const heading *head)
{
    point_columns found = {.first_row = table->first_row};
    for (size_t column = table->first; column < table->filled && found.count < MOST_NAMES;
         column++) {
        size_t row = 0;
        while (row < table->rows && isnan(*zk_table_cell(table, column, row)))
            row++;
        if (row < table->rows || column + 1 == table->filled)
            found.at[found.count++] = column;
    }

    /* pandas heads unnamed columns 0, 1, 2, and puts a counter before them. */
    const size_t skipped = table->has_empty_corner && found.count > 3;
    const double *top = zk_table_cell(table, found.at[skipped], found.first_row);
    if (head->count == 0 && *top == 0 &&
        found.at[found.count - 1] - found.at[0] + 1 == found.count &&
        zk_is_counter(top, found.count - skipped, 1))
        found.first_row++;
    found.rows = table->rows - found.first_row;

    if (found.count > 3 && head->count != found.count &&
        zk_is_counter(zk_table_cell(table, found.at[0], found.first_row), found.rows,
                      table->columns))
        memmove(found.at, found.at + 1, --found.count * sizeof *found.at);
    return found;
}

/* The column that the user names, by its heading or its number from 1. */
static size_t find_dataset(const char *dataset, const heading *head, const point_columns *columns)
{
    const uint64_t number = zk_count_of(zk_word_value((zk_slice){dataset, strlen(dataset)}));
    for (size_t i = 0; i < columns->count; i++)
        if (columns->at[i] + 1 == number ||
            (i < head->count && head->names[i].length == strlen(dataset) &&
             zk_slice_starts(head->names[i], dataset)))
            return i;
    return find_name(head, dataset);
}

/* Which of the columns hold x, y and z. */
static zk_status find_roles(size_t roles[3], const char *dataset, const heading *head,
                            const point_columns *columns, zk_job *job)
{
    if (find_name(head, "theta θ phi φ angle") != none && find_name(head, x_names) == none)
        return zk_fail(job, ZK_EINVAL, "the points are in polar coordinates; give x, y and z");

    const bool has_names = find_name(head, x_names) != none && find_name(head, y_names) != none;
    roles[0] = has_names ? find_name(head, x_names) : 0;
    roles[1] = has_names ? find_name(head, y_names) : 1;
    roles[2] = dataset               ? find_dataset(dataset, head, columns)
               : columns->count == 3 ? 3 - roles[0] - roles[1]
               : has_names           ? find_name(head, z_names)
                                     : none;
    if (roles[2] != none && roles[2] != roles[0] && roles[2] != roles[1])
        return ZK_OK;

    if (dataset)
        return zk_fail(job, ZK_EINVAL, "there is no column '%.100s' beside x and y", dataset);
    zk_explain(job, "the %zu columns do not say which holds the heights", columns->count);
    zk_remedy_choose(zk_offer(job, ZK_CHOOSE,
                              has_names ? "takes that column"
                                        : "takes that column, with x and y from the first two"),
                     "dataset", "%zu",
                     columns->at[roles[0] + roles[1] == 1 ? 2 : columns->count - 1] + 1);
    return ZK_EINVAL;
}

/* The millimetres in the unit that a name ends with, or 0. */
static double length_in(zk_slice name)
{
    zk_slice last = name;
    for (zk_slice word; (word = zk_slice_token(&name, " ()[]/_")).length > 0;)
        last = word;
    return zk_millimetres_in(last);
}

static void read_units(zk_map_file *file, zk_plain_table *table, const heading *head,
                       const size_t roles[3])
{
    zk_slice unit = head->names[roles[2]];
    zk_slice_token(&unit, " ([/_");
    const zk_unit before = file->unit;
    const double factor = zk_take_unit(file, unit);
    table->factor = file->unit != before || factor != 1 ? factor : table->factor;

    file->pitch_mm = length_in(head->names[roles[0]]);
    if (file->pitch_mm > 0 && length_in(head->names[roles[1]]) > 0)
        file->map.stretch.y = length_in(head->names[roles[1]]) / file->pitch_mm;
    if (is_called(head->names[roles[1]], "row"))
        zk_map_remark(file, "the rows were taken as y, which rises with them");
}

static zk_status take_points(zk_map_file *file, zk_plain_table *table, heading *head, zk_job *job)
{
    const point_columns columns = find_columns(table, head);
    if (columns.count < 3)
        return zk_fail(job, ZK_EINVAL,
                       "a list of points has three columns, x, y and z, and this has %zu",
                       columns.count);
    if (head->count != columns.count && find_name(head, x_names) != none &&
        find_name(head, y_names) != none)
        zk_map_remark(file,
                      "the heading does not match the columns, which were read as x, y and z");
    head->count = head->count == columns.count ? head->count : 0;

    size_t roles[3];
    zk_status status = find_roles(roles, file->dataset, head, &columns, job);
    const double *starts[3] = {0};
    for (size_t i = 0; i < 3 && status == ZK_OK; i++)
        starts[i] = zk_table_cell(table, columns.at[roles[i]], columns.first_row);
    if (status == ZK_OK)
        status = zk_take_points(file, starts, columns.rows, table->columns, job);
    if (status == ZK_OK && head->count > 0)
        read_units(file, table, head, roles);
    if (status == ZK_OK && columns.count > 3)
        zk_putf(&file->part, "column %zu", columns.at[roles[2]] + 1);
    return status;
}

/* The part of a table that holds the heights, and whether what is above and left of it are axes. */
typedef struct {
    size_t column;
    size_t row;
    size_t columns;
    bool has_axes;
} matrix_body;

static matrix_body find_body(zk_map_file *file, const zk_plain_table *table)
{
    const size_t stride = table->columns;
    const size_t width = table->filled - table->first;
    const size_t height = table->rows - table->first_row;
    const double *corner = zk_table_cell(table, table->first, table->first_row);
    const matrix_body inner = {table->first + 1, table->first_row + 1, width - 1, true};

    /* Under a number in the corner, a tilted plane would have even edges too: but then they run
     * through the corner. */
    const bool has_axes = isnan(*corner)
                              ? zk_is_monotonic(corner + 1, width - 1, 1) &&
                                    zk_is_monotonic(corner + stride, height - 1, stride)
                              : zk_is_evenly_spaced(corner + 1, width - 1, 1) &&
                                    zk_is_evenly_spaced(corner + stride, height - 1, stride) &&
                                    !zk_is_evenly_spaced(corner, width, 1);
    const bool are_labels = table->has_empty_corner && zk_is_counter(corner + 1, width - 1, 1) &&
                            zk_is_counter(corner + stride, height - 1, stride);
    if (has_axes)
        return (matrix_body){inner.column, inner.row, inner.columns, !are_labels};

    /* Counters along one edge, where the next line is no such ramp, are labels. */
    const bool is_top_even =
        zk_is_evenly_spaced(corner, width, 1) && !zk_is_evenly_spaced(corner + stride, width, 1);
    const bool is_left_even = zk_is_evenly_spaced(corner, height, stride) &&
                              !zk_is_evenly_spaced(corner + 1, height, stride);
    if (is_top_even && zk_is_counter(corner, width, 1))
        return (matrix_body){table->first, inner.row, width, false};
    if (is_left_even && zk_is_counter(corner, height, stride))
        return (matrix_body){inner.column, table->first_row, inner.columns, false};
    if (is_top_even || is_left_even)
        zk_map_remark(file,
                      "the first %s is evenly spaced, but was fitted as heights: axes must "
                      "stand both above and to the left",
                      is_top_even ? "row" : "column");

    /* A separator at the end of each line makes no column. */
    return (matrix_body){0, 0,
                         table->columns -
                             (table->filled < table->columns && table->columns == table->rows + 1),
                         false};
}

static zk_status take_matrix(zk_map_file *file, zk_plain_table *table, zk_job *job)
{
    const matrix_body body = find_body(file, table);
    const size_t rows = table->rows - body.row;
    if (table->has_corner_label && !body.has_axes)
        return zk_fail(
            job, ZK_EINVAL,
            "the first row is a label and x, but the first column is no rising or falling y");
    if (table->has_gaps)
        zk_map_remark(file, "empty lines between the rows were passed over");

    /* The heights move to the front of the table's memory, once the axes are out of it. */
    const zk_plain_table whole = *table;
    zk_map *map = &file->map;
    const zk_status status = zk_take_grid(file, &table->values, body.columns, rows, job);
    for (size_t i = 0; i < body.columns && status == ZK_OK && body.has_axes; i++)
        map->x[i] = *zk_table_cell(&whole, body.column + i, body.row - 1);
    for (size_t i = 0; i < rows && status == ZK_OK && body.has_axes; i++)
        map->y[i] = *zk_table_cell(&whole, body.column - 1, body.row + i);
    for (size_t i = 0; i < rows && status == ZK_OK; i++)
        memmove(map->z + i * body.columns, zk_table_cell(&whole, body.column, body.row + i),
                body.columns * sizeof(double));

    if (body.has_axes) {
        map->stretch.y = 1;
        file->y_source = ZK_Y_OWN;
        file->title = "matrix with axes";
    }
    return status;
}

static zk_status take_table(zk_map_file *file, zk_plain_table *table, zk_job *job)
{
    heading head = read_heading(table);
    const size_t width = table->filled - table->first;
    const size_t height = table->rows - table->first_row;
    const bool has_xy = head.count + 1 >= width && head.count <= width &&
                        find_name(&head, x_names) != none && find_name(&head, y_names) != none;
    if (!has_xy && head.count + 1 >= width && head.count <= width && names_coefficients(&head))
        return zk_refuse_coefficients(job);

    const bool is_small_matrix = height <= 2 * width && height > 2 &&
                                 (width > 3 || (width == 3 && isnan(*table->values.at)));
    if (has_xy || file->dataset || (width < NARROWEST_STRIP && !is_small_matrix))
        return take_points(file, table, &head, job);
    if (height < 3)
        return zk_fail(job, ZK_EINVAL, "%zu row%s of numbers make%s no map", height,
                       height == 1 ? "" : "s", height == 1 ? "s" : "");
    if (table->rows == 3 && width >= NARROWEST_STRIP)
        return zk_take_array(file, &table->values, table->columns, table->rows, job);
    return take_matrix(file, table, job);
}

zk_status zk_read_plain_map(zk_map_file *file, zk_map_lines *lines)
{
    zk_plain_table table = {0};
    zk_status status = zk_read_plain_table(&table, file, lines);
    if (status == ZK_OK)
        status = take_table(file, &table, lines->input->job);
    if (status == ZK_OK)
        zk_map_scale(&file->map, table.factor);

    if (status == ZK_OK && !file->map.is_grid) {
        file->format = "points";
        file->title = "list of x, y, z";
    }
    zk_plain_table_clear(&table);
    return status;
}
