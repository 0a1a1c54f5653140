using HotPot.Tables;

namespace HotPot.Loaders.Tables;

/// <summary>What a view's camera may be called in a table of several.</summary>
internal sealed class OwnCamera(InputFile file, OptionValues options)
{
    public static readonly PluginOption<string?> Option = PluginOption.Text(
        "camera",
        "In a table of several cameras, this view's; by default its name in the calibration"
    );

    public bool IsGiven => options.Get(Option) is not null;

    /// <summary>
    /// One for each of its names, the calibration's first: "left" may be the view, and also another camera.
    /// </summary>
    public Predicate<string>[] Tests => field ??= [.. OwnNames.Select(SameAs)];

    private IReadOnlyList<string> OwnNames => options.Get(Option) is { } named ? [named] : file.CameraNames;

    public static Predicate<string> SameAs(string name)
    {
        var plain = Plain(name);
        return other => Plain(other) == plain;
    }

    /// <param name="subject">For the error if it is none of them, such as "the column 'cam' has".</param>
    public string Among(List<string> cameras, string subject)
    {
        if (Tests.Select(cameras.Find).FirstOrDefault(camera => camera is not null) is { } own)
            return own;

        throw new InputException(
            $"{subject} the cameras {Names.Listed(cameras)}, and none is '{OwnNames.FirstOrDefault("")}'",
            $"Say which is this view's with --set {file.CameraNames.LastOrDefault("left")}.camera=NAME."
        );
    }

    // "cam_02", "Camera 2", "2" and "2.0" are one, and so are "L" and "left".
    private static Id Plain(string name)
    {
        if (Id.Parse(name) is { Name: null, Number: >= 0 } number)
            return number;

        string plain = Names.Normalize(name).Replace("camera", "").Replace("cam", "").Replace("view", "");
        return Id.Parse(
            plain switch
            {
                "l" => "left",
                "r" => "right",
                _ => plain,
            }
        );
    }
}
