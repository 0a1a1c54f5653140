using HotPot.Host.Store.Pages;

namespace HotPot.Host.Store;

/// <summary>
/// Where a database lies: whether it can be used there, the turn to use it, and the words for what goes wrong.
/// </summary>
internal sealed class DatabasePlace(string path, Action<string> warn)
{
    public Disk Disk { get; set; } = Disk.Real;

    /// <summary>The path as the user gave it, for messages.</summary>
    public string Shown => path;

    /// <summary>The path that all processes spell alike.</summary>
    public string RealPath =>
        field ??=
            path == "" ? throw new InputException("the database has no name", "Give --db a file.") : Paths.Real(path);

    public bool HasBytes => new FileInfo(RealPath) is { Exists: true, Length: > 0 };

    public InputException ReadOnly(string what) =>
        new($"{what} is read-only", "Make it writable, or work on a copy elsewhere and name that with --db.", path);

    public void Verify()
    {
        if (Directory.Exists(RealPath))
            throw new InputException("this is a folder", "Give --db a file.", path);
        if (!Directory.Exists(Path.GetDirectoryName(RealPath)))
            throw new InputException("its folder does not exist", "Create the folder, or choose another --db.", path);
    }

    // The superuser could write a file that is marked read-only, but is taken at the mark's word.
    public bool IsWritable()
    {
        try
        {
            File.OpenHandle(RealPath, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (FileErrors.IsWriteProtection(error))
                return false;
        }

        return !new FileInfo(RealPath).IsReadOnly;
    }

    public T Locked<T>(FileAccess access, Func<DatabaseFile, T> work)
    {
        try
        {
            var wait = new Wait(() => warn($"Waiting for {path}, which another program has locked. Ctrl-C gives up."));
            using var turn = new MachineLock(RealPath, wait.GoesOn);
            using var file = new DatabaseFile(RealPath, access, Disk, wait.GoesOn);
            return work(file);
        }
        catch (Exception error) when (access != FileAccess.Read && FileErrors.IsWriteProtection(error))
        {
            throw ReadOnly(File.Exists(RealPath) ? "the database or its folder" : "its folder");
        }
        catch (UnauthorizedAccessException)
        {
            throw new InputException("the database may not be read", "Ask its owner for the permission.", path);
        }
        catch (IOException error)
        {
            string reason = error.Message.Split(" : ")[0].TrimEnd('.');
            string verb = access == FileAccess.Read ? "read" : "written";
            throw new IOException(
                $"{path}: the database cannot be {verb} ({reason}). Check the disk and its free space.",
                error
            );
        }
        catch (Exception error) when (error is not (DamageException or InputException or OutOfMemoryException))
        {
            // LiteDB's own messages are templates that it never fills in.
            throw new InvalidOperationException(
                $"{path}: HotPot failed with {error.GetType().Name}. That is a bug, not damage. "
                    + "Please report what the command prints with HOTPOT_DEBUG=1.",
                error
            );
        }
    }
}
