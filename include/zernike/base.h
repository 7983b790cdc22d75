/* What every part of libzernike shares: its version and its status codes. */
#ifndef ZERNIKE_BASE_H
#define ZERNIKE_BASE_H

#define ZK_VERSION "1.1.0"

#if defined(__GNUC__)
#define ZK_API __attribute__((visibility("default")))
#else
#define ZK_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    ZK_OK = 0,
    ZK_EINVAL = 1,   /* the input has no meaning */
    ZK_ERANGE = 2,   /* the numbering has no such index or term */
    ZK_ELIMIT = 3,   /* meaningful, but past a documented limit */
    ZK_ENOMEM = 4,   /* memory ran out */
    ZK_EIO = 5,      /* reading or writing failed */
    ZK_ECANCELED = 6 /* the caller asked to stop */
} zk_status;

/* The version of the library in use, which may be newer than ZK_VERSION. */
ZK_API const char *zk_version(void);

/* A short English phrase; never NULL. */
ZK_API const char *zk_status_text(zk_status status);

#ifdef __cplusplus
}
#endif

#endif
