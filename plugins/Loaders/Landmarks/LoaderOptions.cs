namespace HotPot.Loaders.Landmarks;

/// <summary>
/// Options that mean the same for every loader that has them. Ask for an option only where the file gives it a use: the
/// host warns of those that were never asked for.
/// </summary>
internal static class LoaderOptions
{
    public static readonly PluginOption<string> Part = PluginOption.Choice(
        "part",
        "Which landmarks to read where a file has several kinds",
        "all",
        "face",
        "pose",
        "hand"
    );

    public static readonly PluginOption<string> FirstAxis = PluginOption.Choice(
        "first-axis",
        "What a list of point lists counts: by default frames in a single file, and objects in each file of a folder",
        "auto",
        "frames",
        "objects"
    );

    public static readonly PluginOption<string> Confidences = PluginOption.Choice(
        "confidences",
        "What a key 'confidences' holds; T-FAKE's are variances",
        "variances",
        "scores"
    );

    /// <summary>
    /// Whether landmarks under this normalised name are asked for. Names that say no part always are.
    /// </summary>
    public static bool Wants(this OptionValues options, string name)
    {
        bool namesPart = name.Contains("face") || name.Contains("pose") || name.Contains("hand");
        if (!namesPart)
            return true;
        string part = options.Get(Part);
        return part == "all" || name.Contains(part);
    }

    public static bool CountsFrames(this OptionValues options, InputFile file) =>
        options.Get(FirstAxis) == "frames" || (options.Get(FirstAxis) == "auto" && !file.IsOneOfMany);
}
