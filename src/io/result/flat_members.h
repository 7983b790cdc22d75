/* The keys of a ZK_MEMBERS field as plain fields, for an output that cannot nest. */
#ifndef ZK_IO_RESULT_FLAT_MEMBERS_H
#define ZK_IO_RESULT_FLAT_MEMBERS_H

#include "io/result/result.h"

/* Is handed each value, in UTF-8: "" for null, and an array as its JSON. The key of a member of an
 * inner object is as in "index.noll". */
typedef void zk_member_visitor(void *context, const char *key, const char *value);

/* Fails as the field's own writer does, and then visits nothing. */
zk_status zk_visit_members(const zk_field *field, zk_member_visitor *visit, void *context,
                           zk_job *job);

#endif
