namespace HotPot.Host.Store;

/// <summary>Tells apart the failures that .NET reports alike, by the system's error code.</summary>
internal static class FileErrors
{
    private const int WouldBlockOnLinux = 11;
    private const int WouldBlockOnMac = 35;
    private const int SharingViolationOnWindows = unchecked((int)0x80070020);
    private const int ReadOnlyFileSystem = 30;
    private const int WriteProtectedOnWindows = unchecked((int)0x80070013);

    public static bool IsLockedByOther(IOException error) =>
        error.HResult is WouldBlockOnLinux or WouldBlockOnMac or SharingViolationOnWindows;

    public static bool IsWriteProtection(Exception error) =>
        error is UnauthorizedAccessException or IOException { HResult: ReadOnlyFileSystem or WriteProtectedOnWindows };
}
