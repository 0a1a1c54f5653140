using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace HotPot.Host.Files;

/// <summary>Every call by which the store changes its file. Tests override them to cut the power in between.</summary>
internal class Disk
{
    private const int ReadOnly = 0;

    public static Disk Real { get; } = new();

    public virtual void Write(SafeFileHandle file, IReadOnlyList<ReadOnlyMemory<byte>> parts, long offset)
    {
        try
        {
            RandomAccess.Write(file, parts, offset);
        }
        catch (ArgumentOutOfRangeException error)
        {
            // This is how .NET reports a limit on the size of files.
            throw new IOException("File too large", error);
        }
    }

    public virtual void SetLength(SafeFileHandle file, long length) => RandomAccess.SetLength(file, length);

    /// <summary>Returns once all earlier changes of the file would survive a power cut.</summary>
    public virtual void Sync(SafeFileHandle file) => RandomAccess.FlushToDisk(file);

    /// <summary>The same for the names in a file's folder. Windows has no call for that, and needs none.</summary>
    public virtual void SyncFolderOf(string path)
    {
        if (OperatingSystem.IsWindows())
            return;

        // .NET refuses to open a folder. One that may be written but not listed cannot be opened at all.
        int descriptor = Open(Encoding.UTF8.GetBytes(Path.GetDirectoryName(path) + "\0"), ReadOnly);
        if (descriptor < 0)
            return;
        using var folder = new SafeFileHandle(descriptor, ownsHandle: true);
        RandomAccess.FlushToDisk(folder);
    }

    [DllImport("libc", EntryPoint = "open")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Open(byte[] path, int flags);
}
