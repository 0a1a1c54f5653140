using Microsoft.Win32.SafeHandles;

namespace HotPot.Host.Files;

/// <summary>
/// A hidden file beside its target, which it replaces once it is whole and on the disk. It is locked for as long as it
/// lives, so the next draft of the same target can tell one that a killed process left, and removes it.
/// </summary>
internal sealed class Draft : IDisposable
{
    /// <summary>How to open the draft for writing.</summary>
    public const FileShare Sharing = FileShare.ReadWrite | FileShare.Delete;

    private const string Ending = ".tmp";
    private const int RandomDigits = 8;

    private readonly string target;
    private readonly SafeFileHandle held;

    /// <param name="target">A full path.</param>
    public Draft(string target)
    {
        this.target = target;
        string start = Path.Combine(Path.GetDirectoryName(target)!, $".{Path.GetFileName(target)}.hotpot-");
        foreach (var (path, _) in Leftovers.Beside(start, Ending).Where(own => IsRandomPart(own.Middle)))
            Leftovers.DeleteUnlessLocked(path);
        FullName = $"{start}{Random.Shared.GetHexString(RandomDigits, lowercase: true)}{Ending}";
        held = File.OpenHandle(FullName, FileMode.CreateNew, FileAccess.ReadWrite, Sharing);
    }

    public string FullName { get; }

    public void ReplaceTarget()
    {
        Disk.Real.Sync(held);
        File.Move(FullName, target, overwrite: true);
    }

    /// <summary>Removes what has not replaced its target. That is never worth an error.</summary>
    public void Dispose()
    {
        try
        {
            File.Delete(FullName);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException) { }
        held.Dispose();
    }

    private static bool IsRandomPart(string text) => text.Length == RandomDigits && text.All(char.IsAsciiHexDigitLower);
}
