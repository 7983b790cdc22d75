#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40, NAME_ATTEMPTS = 1000 };

static size_t folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) + 1 : 0;
}

const char *zk_file_suffix(const char *path)
{
    const char *dot = strrchr(path + folder_length(path), '.');
    return dot ? dot + 1 : "";
}

int zk_write_all(int descriptor, const char *bytes, size_t length, zk_job *job)
{
    while (length > 0) {
        const ssize_t written = write(descriptor, bytes, length);
        if (written < 0 && errno != EINTR)
            return errno;
        if (written > 0) {
            bytes += written;
            length -= (size_t)written;
        }
        if (length > 0 && zk_poll(job, -1) != ZK_OK)
            return EINTR;
    }
    return 0;
}

static bool write_file(void *context, const char *bytes, size_t length)
{
    zk_file *file = context;
    file->error_number = zk_write_all(file->descriptor, bytes, length, file->job);
    return file->error_number == 0;
}

/* Such a name stands for a stream that is open already, whatever file is behind it. */
static bool names_descriptor(const char *path)
{
    return zk_starts_with(path, "/dev/fd/") || zk_starts_with(path, "/proc/self/fd/") ||
           strcmp(path, "/dev/stdout") == 0 || strcmp(path, "/dev/stderr") == 0;
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. */
static const char *follow_links(zk_text *target, const char *path)
{
    zk_put(target, path);
    for (int depth = 0; depth < MAX_LINKS && !names_descriptor(zk_text_string(target)); depth++) {
        char link[PATH_MAX];
        const ssize_t length = readlink(zk_text_string(target), link, sizeof link);
        if (length <= 0)
            break;
        target->length = *link == '/' ? 0 : folder_length(zk_text_string(target));
        zk_text_add(target, link, (size_t)length);
    }
    return zk_text_string(target);
}

bool zk_file_would_replace(const char *path)
{
    struct stat facts;
    return !names_descriptor(path) && stat(path, &facts) == 0 && S_ISREG(facts.st_mode);
}

static int open_temporary(zk_file *file, const char *target, const struct stat *old)
{
    int descriptor = -1;
    errno = EEXIST;
    for (int attempt = 0; attempt < NAME_ATTEMPTS && descriptor < 0 && errno == EEXIST; attempt++) {
        file->temporary.length = 0;
        zk_putf(&file->temporary, "%.*s.zernike-%ld-%d.tmp", (int)folder_length(target), target,
                (long)getpid(), attempt);
        descriptor = open(zk_text_string(&file->temporary), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                          old ? 0600 : 0666);
    }
    /* The new file takes the old one's group and permissions, as far as the system allows. */
    if (descriptor >= 0 && old)
        fchmod(descriptor,
               old->st_mode & (fchown(descriptor, (uid_t)-1, old->st_gid) == 0 ? 0777U : 0707U));
    return descriptor;
}

static zk_status release(zk_file *file, zk_status status)
{
    const char *target = zk_text_string(&file->target);
    const int cause = file->error_number;
    if (cause == EINTR)
        status = zk_fail(file->job, ZK_ECANCELED, "interrupted");
    else if (cause == ENOENT && folder_length(target) > 0)
        status = zk_fail(file->job, ZK_EIO, "cannot write '%s': the folder '%.*s' does not exist",
                         file->path, (int)folder_length(target), target);
    else if (cause != 0)
        status =
            zk_fail(file->job, ZK_EIO, "cannot write '%.400s': %s", file->path, strerror(cause));
    else if (status == ZK_OK && file->text.status != ZK_OK)
        status = zk_fail(file->job, ZK_ENOMEM, "out of memory");
    zk_text_clear(&file->text);
    zk_text_clear(&file->target);
    zk_text_clear(&file->temporary);
    return status;
}

zk_status zk_file_open(zk_file *file, const char *path, zk_job *job)
{
    *file = (zk_file){
        .text = {.sink = write_file, .context = file}, .path = path, .descriptor = -1, .job = job};
    const char *target = follow_links(&file->target, path);
    struct stat old;
    const bool exists = stat(target, &old) == 0;
    if (exists && (!S_ISREG(old.st_mode) || names_descriptor(target)))
        file->descriptor =
            open(target, O_WRONLY | O_CLOEXEC | O_NOCTTY | (S_ISREG(old.st_mode) ? O_APPEND : 0));
    else if (exists ? access(target, W_OK) == 0 : errno == ENOENT && *target)
        file->descriptor = open_temporary(file, target, exists ? &old : NULL);
    if (file->descriptor >= 0)
        return ZK_OK;
    file->error_number = errno;
    return release(file, ZK_EIO);
}

zk_status zk_file_close(zk_file *file, zk_status status)
{
    if (status == ZK_OK)
        zk_text_flush(&file->text);
    if (close(file->descriptor) != 0 && file->error_number == 0)
        file->error_number = errno;
    if (status == ZK_OK)
        status = zk_poll(file->job, 1);
    if (file->temporary.length > 0) {
        const char *temporary = zk_text_string(&file->temporary);
        const bool is_whole =
            status == ZK_OK && file->text.status == ZK_OK && file->error_number == 0;
        if (is_whole && rename(temporary, zk_text_string(&file->target)) != 0)
            file->error_number = errno;
        if (!is_whole || file->error_number != 0)
            unlink(temporary);
    }
    return release(file, status);
}

zk_status zk_file_read(zk_text *out, const char *path, size_t limit, zk_job *job)
{
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    struct stat facts;
    int cause = descriptor < 0 ? errno : 0;
    size_t total = cause == 0 && fstat(descriptor, &facts) == 0 && (uintmax_t)facts.st_size > limit
                       ? SIZE_MAX
                       : 0;
    while (cause == 0 && total <= limit && out->status == ZK_OK && zk_poll(job, -1) == ZK_OK) {
        char block[1 << 16];
        const ssize_t length = read(descriptor, block, sizeof block);
        if (length == 0)
            break;
        cause = length < 0 && errno != EINTR ? errno : 0;
        zk_text_add(out, block, length > 0 ? (size_t)length : 0);
        total += length > 0 ? (size_t)length : 0;
    }
    if (descriptor >= 0)
        close(descriptor);
    if (zk_poll(job, -1) != ZK_OK)
        return ZK_ECANCELED;
    if (cause != 0)
        return zk_fail(job, ZK_EIO, "cannot read '%.400s': %s", path, strerror(cause));
    if (total > limit)
        return zk_fail(job, ZK_ELIMIT, "'%s' is past the limit of %zu MiB for a file", path,
                       limit >> 20);
    return out->status == ZK_OK ? ZK_OK
                                : zk_fail(job, out->status, "%s", zk_status_text(out->status));
}
