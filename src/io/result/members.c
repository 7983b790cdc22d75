#include "io/result/members.h"

#include "core/wavefront/units.h"
#include "render/json.h"

typedef zk_status members_writer(zk_json *json, const zk_field *field, zk_job *job);

static int64_t *add_members(zk_result *record, members_writer *write, const void *subject)
{
    zk_field *field = zk_add_field(record, ZK_MEMBERS, ZK_KEY(NULL));
    field->add_members = write;
    field->subject = subject;
    return field->details;
}

static void keep_term(int64_t *details, zk_term term)
{
    details[0] = term.n;
    details[1] = term.m_osa;
}

static zk_term kept_term(const zk_field *field)
{
    return (zk_term){field->details[0], field->details[1]};
}

static zk_status write_term(zk_json *json, const zk_field *field, zk_job *job)
{
    return zk_json_term(json, kept_term(field), field->subject, job);
}

void zk_add_term(zk_result *record, zk_term term, const zk_formula_options *options)
{
    keep_term(add_members(record, write_term, options), term);
}

static zk_status write_pair(zk_json *json, const zk_field *field, zk_job *job)
{
    (void)job;
    zk_json_pair(json, kept_term(field));
    return ZK_OK;
}

void zk_add_pair(zk_result *record, zk_term term)
{
    keep_term(add_members(record, write_pair, NULL), term);
}

static zk_status write_parts(zk_json *json, const zk_field *field, zk_job *job)
{
    (void)job;
    zk_json_parts(json, field->subject, (size_t)field->details[0]);
    return ZK_OK;
}

void zk_add_parts(zk_result *record, const zk_formula *formula, size_t digits)
{
    add_members(record, write_parts, formula)[0] = (int64_t)digits;
}

static zk_status write_single_part(zk_json *json, const zk_field *field, zk_job *job)
{
    (void)job;
    zk_json_single_part(json, field->subject, (size_t)field->details[0]);
    return ZK_OK;
}

void zk_add_single_part(zk_result *record, const zk_formula *formula, size_t digits)
{
    add_members(record, write_single_part, formula)[0] = (int64_t)digits;
}

static zk_status write_pupil(zk_json *json, const zk_field *field, zk_job *job)
{
    (void)job;
    zk_json_pupil(
        json, (zk_pupil){(zk_pupil_shape)field->details[0], field->details[1], field->details[2]});
    return ZK_OK;
}

void zk_add_pupil(zk_result *record, zk_pupil pupil)
{
    int64_t *details = add_members(record, write_pupil, NULL);
    details[0] = pupil.shape;
    details[1] = pupil.numerator;
    details[2] = pupil.denominator;
}

static zk_status write_units(zk_json *json, const zk_field *field, zk_job *job)
{
    (void)job;
    zk_json_units_of(json, field->subject);
    return ZK_OK;
}

void zk_add_units(zk_result *record, const zk_wavefront *value)
{
    add_members(record, write_units, value);
}
