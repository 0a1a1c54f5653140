namespace HotPot.Host;

/// <summary>What HotPot keeps for a user: under HOTPOT_HOME, else ~/.hotpot.</summary>
internal static class UserFolders
{
    public static string Plugins => Path.Combine(Home, "plugins");

    public static string Cache => Path.Combine(Home, "cache");

    private static string Home =>
        Environment.GetEnvironmentVariable("HOTPOT_HOME") is { Length: > 0 } home
            ? home
            : Path.Combine(
                Environment.GetFolderPath(
                    Environment.SpecialFolder.UserProfile,
                    Environment.SpecialFolderOption.DoNotVerify
                ),
                ".hotpot"
            );
}
