#include "io/file.h"

#include "base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const char *file_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *file_label(const char *path)
{
    return string_equal(path, "-") ? "standard input" : path;
}

static int read_all(int descriptor, size_t limit, Text *bytes)
{
    struct stat status;
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) && (size_t)status.st_size > limit)
        return EFBIG;
    char block[16384];
    for (;;) {
        ssize_t got = read(descriptor, block, sizeof block);
        if (got <= 0)
            return got ? errno : 0;
        if (bytes->length + (size_t)got > limit)
            return EFBIG;
        text_add_bytes(bytes, block, (size_t)got);
    }
}

bool file_read(const char *path, size_t limit_mb, Text *bytes, Messages *messages)
{
    int descriptor = string_equal(path, "-") ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    int error = descriptor < 0 ? errno : read_all(descriptor, limit_mb << 20, bytes);
    if (descriptor >= 0)
        close(descriptor);
    if (!error)
        return true;
    text_free(bytes);
    if (error == EFBIG)
        return messages_error(messages, "%s: larger than the limit of %zu MB", file_label(path), limit_mb);
    return messages_error(messages, "%s: cannot read it: %s", file_label(path), strerror(error));
}

bool file_exists(const char *path)
{
    return access(path, F_OK) == 0;
}

bool file_is_read_only(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && (access(path, W_OK) != 0 || !(status.st_mode & 0222));
}

bool file_same(const char *path, const char *other)
{
    struct stat a, b;
    return stat(path, &a) == 0 && stat(other, &b) == 0 && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

bool file_make_folders(const char *path, unsigned mode)
{
    char *partial = text_format("%s/", path);
    bool made = true;
    for (char *slash = strchr(partial + 1, '/'); made && slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        made = file_exists(partial) || mkdir(partial, mode) == 0 || errno == EEXIST;
        *slash = '/';
    }
    free(partial);
    return made;
}

static char *beside(const char *path, const char *name)
{
    return text_format("%.*s%s", (int)(file_name(path) - path), path, name);
}

/* Unlike realpath, this follows a link to a file that does not exist yet. */
static char *follow_links(const char *path)
{
    char *target = memory_string(path), link[PATH_MAX];
    for (int hops = 0; hops < 40; hops++) {
        ssize_t length = readlink(target, link, sizeof link - 1);
        if (length < 0)
            break;
        link[length] = '\0';
        char *next = link[0] == '/' ? memory_string(link) : beside(target, link);
        free(target);
        target = next;
    }
    return target;
}

static void copy_permissions(int descriptor, const struct stat *old)
{
    if (!old) {
        mode_t mask = umask(0);
        umask(mask);
        fchmod(descriptor, 0666 & ~mask);
        return;
    }
    /* Only root can give a file away; anyone can keep it in a group that they share. */
    bool group_kept =
        fchown(descriptor, old->st_uid, old->st_gid) == 0 || fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
    fchmod(descriptor, old->st_mode & (group_kept ? 0777U : 0757U));
}

static bool abandon(Replacement *replacement, const char *cause, Messages *messages)
{
    messages_error(messages, "%s: cannot write it: %s", replacement->path, cause);
    if (replacement->temporary)
        unlink(replacement->temporary);
    free(replacement->target);
    free(replacement->temporary);
    return false;
}

bool replacement_begin(Replacement *replacement, const char *path, Messages *messages)
{
    *replacement = (Replacement){.path = path};
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) { /* a device or a pipe has nothing to keep, and must not be replaced */
        replacement->stream = fopen(path, "w");
        return replacement->stream || abandon(replacement, strerror(errno), messages);
    }
    if (file_is_read_only(path))
        return abandon(replacement, "it is read-only", messages);
    replacement->target = follow_links(path);
    char *temporary = beside(replacement->target, ".wildpop-XXXXXX");
    int descriptor = mkstemp(temporary);
    if (descriptor < 0) {
        int error = errno;
        free(temporary);
        return abandon(replacement,
                       error == EACCES || error == EROFS ? "its folder is read-only"
                       : error == ENOENT                 ? "its folder does not exist"
                                                         : strerror(error),
                       messages);
    }
    replacement->temporary = temporary;
    copy_permissions(descriptor, exists ? &old : NULL);
    replacement->stream = fdopen(descriptor, "w");
    return replacement->stream || abandon(replacement, strerror(errno), messages);
}

static void sync_folder(const char *path)
{
    char *folder = beside(path, ".");
    int descriptor = open(folder, O_RDONLY | O_CLOEXEC);
    if (descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
    free(folder);
}

bool replacement_finish(Replacement *replacement, Messages *messages)
{
    FILE *stream = replacement->stream;
    int error = 0;
    if (fflush(stream) != 0 || ferror(stream) || (replacement->temporary && fsync(fileno(stream)) != 0))
        error = errno ? errno : EIO;
    if (fclose(stream) != 0 && !error)
        error = errno;
    if (!error && replacement->temporary && rename(replacement->temporary, replacement->target) != 0)
        error = errno;
    if (error)
        return abandon(replacement, strerror(error), messages);
    if (replacement->temporary)
        sync_folder(replacement->target);
    free(replacement->target);
    free(replacement->temporary);
    return true;
}

bool file_write(const char *path, const char *content, Messages *messages)
{
    Replacement replacement;
    if (!replacement_begin(&replacement, path, messages))
        return false;
    fputs(content, replacement.stream);
    return replacement_finish(&replacement, messages);
}
