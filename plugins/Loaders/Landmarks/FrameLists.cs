using HotPot.Loaders.Syntax;
using HotPot.Tables;

namespace HotPot.Loaders.Landmarks;

/// <summary>Lists or arrays that stand beside the frames, with an item for each.</summary>
internal static class FrameLists
{
    public static bool AreNumbers(string name) =>
        Names.IsFrame(Names.Normalize(name)) || Names.Normalize(name) == "frames";

    public static bool AreTimes(string name) => Names.IsTime(Singular(name));

    /// <param name="name">Of the list of times, which may say their unit.</param>
    public static LandmarkFrame Timed(LandmarkFrame frame, string? name, Node? time) =>
        name is null || time is null
            ? frame
            : frame with
            {
                Time = time.Unquoted().Number,
                TimeUnit = Names.TimeUnit(Singular(name)),
            };

    private static string Singular(string name) =>
        name == "times" ? "time" : Names.Normalize(name).Replace("stamps", "stamp");
}
