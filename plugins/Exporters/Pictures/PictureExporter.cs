namespace HotPot.Exporters.Pictures;

/// <summary>One figure of one frame.</summary>
public abstract class PictureExporter : IExporter
{
    private static readonly PluginOption<string> Kind = PluginOption.Choice(
        "figure",
        "What to draw; auto is views for three or more cameras, else matches",
        "auto",
        "views",
        "matches",
        "projection",
        "costs",
        "point-costs",
        "cloud"
    );
    private static readonly PluginOption<bool> Epipolar = PluginOption.Flag(
        "epipolar",
        "matches: also draw epipolar lines"
    );
    private static readonly PluginOption<int> Lines = PluginOption.Whole(
        "lines",
        "matches: the most match lines for each object",
        12
    );
    private static readonly PluginOption<string> Onto = PluginOption.Choice(
        "onto",
        "projection: the image that the other side's landmarks are placed in",
        "left",
        "right"
    );
    private static readonly PluginOption<bool> WholeImage = PluginOption.Flag(
        "whole-image",
        "Show the whole image instead of the part with landmarks"
    );
    private static readonly PluginOption<string?> LeftImage = PluginOption.Text(
        "left-image",
        "A picture or thermal image of the left camera to lay underneath"
    );
    private static readonly PluginOption<string?> RightImage = PluginOption.Text(
        "right-image",
        "The same for the right camera"
    );
    private static readonly PluginOption<double> Yaw = PluginOption.Number(
        "yaw",
        "cloud: degrees turned about the vertical",
        25,
        -360,
        360
    );
    private static readonly PluginOption<double> Pitch = PluginOption.Number(
        "pitch",
        "cloud: degrees looked down",
        15,
        -90,
        90
    );
    private static readonly PluginOption<int> Width = PluginOption.Whole("width", "In pixels", 1400, 300, 8000);

    public abstract string Name { get; }

    public string Description => "A picture of a frame (the first with the most objects, unless one is named)";

    public IReadOnlyList<string> Extensions => ["." + Name];

    public IReadOnlyList<PluginOption> Options =>
        [Kind, FrameChoice.Frame, Epipolar, Lines, Onto, WholeImage, LeftImage, RightImage, Yaw, Pitch, Width];

    public bool ShowsAllViews => true;

    public void Export(ExportJob job, Stream output, OptionValues options)
    {
        var run = job.Run;
        var frame = run.FrameAt(
            FrameChoice.Position(run, options) ?? run.Summaries().Index().MaxBy(summary => summary.Item.Objects).Index
        );
        var links = new PointLinks(frame);
        ViewPanel Panel(bool left)
        {
            using var image = options.Get(left ? LeftImage : RightImage) is { } path ? Underlay.Read(path, job) : null;
            return new(run, frame, links, ViewPanel.ViewOf(frame, left), image, options.Get(WholeImage));
        }

        ViewPanel AnyPanel(int view)
        {
            bool isLeft = view == ViewPanel.ViewOf(frame, isLeft: true);
            bool isRight = view == ViewPanel.ViewOf(frame, isLeft: false);
            return isLeft || isRight
                ? Panel(isLeft)
                : new(run, frame, links, view, image: null, options.Get(WholeImage));
        }

        string usual = frame.Views.Count > 2 ? "views" : "matches";
        var figure = (options.Get(Kind) == "auto" ? usual : options.Get(Kind)) switch
        {
            "views" => RigFigure.Of(run, frame, AnyPanel),
            "matches" => ViewFigures.Matches(
                run,
                frame,
                Panel(left: true),
                Panel(left: false),
                options.Get(Lines),
                options.Get(Epipolar)
            ),
            "projection" => ViewFigures.Projection(run, frame, job.Place!(frame), Panel(options.Get(Onto) == "left")),
            "costs" when frame.ObjectCosts.Count > 0 => CostFigures.Objects(run, frame),
            "cloud" => CloudFigure.Of(run, frame, options.Get(Yaw), options.Get(Pitch)),
            _ => CostFigures.Points(run, frame, job.PointCosts!(frame)),
        };
        if (Name == "svg")
            figure.WriteSvg(output, options.Get(Width));
        else
            Figure.WritePng([figure], output, options.Get(Width));
    }
}

public sealed class SvgExporter : PictureExporter
{
    public override string Name => "svg";
}

public sealed class PngExporter : PictureExporter
{
    public override string Name => "png";
}
