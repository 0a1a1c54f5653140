using static System.Environment;

namespace HotPot.Host.Files;

/// <summary>What HotPot keeps for a user: under HOTPOT_HOME, else ~/.hotpot.</summary>
internal static class UserFolders
{
    public static string Plugins => Path.Combine(Home, "plugins");

    public static string Cache => Path.Combine(Home, "cache");

    private static string Home =>
        GetEnvironmentVariable("HOTPOT_HOME") is { Length: > 0 } home ? home : Path.Combine(Profile, ".hotpot");

    private static string Profile => GetFolderPath(SpecialFolder.UserProfile, SpecialFolderOption.DoNotVerify);
}
