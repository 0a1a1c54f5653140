using HotPot.Host.Output;
using HotPot.Host.Store;
using Terminal.Gui.Input;
using Terminal.Gui.ViewBase;

namespace HotPot.Host.Browser;

/// <summary>One frame: both cameras above; the object costs, the selection and the 3D points below.</summary>
internal sealed class FrameScreen : Screen
{
    private const int Turn = 15;

    private readonly Pane cloud;
    private StoredRun run;
    private FrameFocus focus;
    private int index;
    private int yaw = 30;
    private int pitch = 15;
    private int doubtRank = -1;
    private bool playing;

    public FrameScreen(BrowserWindow browser, StoredRun run, int index)
        : base(browser)
    {
        this.run = run;
        this.index = index;
        focus = new(run.FrameAt(index), run.Rig);
        Pane left = CameraPane(isLeft: true);
        Pane right = CameraPane(isLeft: false);
        left.Width = Dim.Percent(50);
        right.X = Pos.Right(left);
        var costs = new Pane(pane => FrameDrawing.Costs(pane, focus), framed: true)
        {
            Title = "Object costs, left ↓ right →",
            Y = Pos.Bottom(left),
            Width = Dim.Percent(42),
            Height = Dim.Fill(),
        };
        var details = new Pane(pane => FrameDrawing.Details(pane, focus), framed: true)
        {
            Title = "Selection",
            X = Pos.Right(costs),
            Y = costs.Y,
            Width = 24,
            Height = Dim.Fill(),
        };
        cloud = new(pane => FrameDrawing.Cloud(pane, focus, yaw, pitch), framed: true)
        {
            X = Pos.Right(details),
            Y = costs.Y,
            Width = Dim.Fill(),
            Height = Dim.Fill(),
        };
        cloud.Wheeled = step => TurnCloud(step, 0);
        cloud.Clicked = (column, line) => TurnCloud(3 * column / cloud.Columns - 1, 3 * line / cloud.Lines - 1);
        TurnCloud(0, 0);
        Add(left, right, costs, details, cloud);
    }

    /// <summary>The run that this one is being compared with.</summary>
    public StoredRun? Other { get; set; }

    public override string Heading =>
        $"Run {run.Id} ({run.Settings["solver"]})  frame {focus.Frame.Frame}{(focus.Frame.RightFrame == focus.Frame.Frame ? "" : $" ↔ {focus.Frame.RightFrame}")}"
        + $"  {index + 1:N0}/{run.FrameCount:N0}  confidence {Output.Text.Number(Math.Round(run.Summaries()[index].Confidence, 2))}{(focus.IsZoomed ? "  zoomed" : "")}{(playing ? "  playing" : "")}";

    public override bool IsAnimated => playing;

    public override IEnumerable<KeyAction> Actions =>
        [
            new("←→", "frame", "Step a frame", [Key.CursorRight, Key.CursorLeft], key =>
                Show(index + (key == 0 ? 1 : -1))
            ),
            new("PgUp PgDn", null, "Step 100 frames", [Key.PageDown, Key.PageUp], key =>
                Show(index + (key == 0 ? 100 : -100))
            ),
            new("Home End", null, "Go to the first or last frame", [Key.Home, Key.End], key =>
                Show(key == 0 ? 0 : int.MaxValue)
            ),
            new("Space", "play", "Play or pause; a run that is being written is followed", [Key.Space], _ =>
                playing = !playing
            ),
            new('g', "go to", "Go to a frame by number", () => Browser.Ask("Frame:", "", GoTo)),
            new('u', "unsure", "Go to the least certain frame, then the next", NextDoubtful),
            new('f', "failed", "Go to the next failed frame", NextFailed),
            new(
                "Tab",
                "object",
                "Select the next object; Shift+Tab the one before",
                [Key.Tab, Key.Tab.WithShift],
                key => focus.StepObject(key == 0 ? 1 : -1)
            ),
            new(
                "↑↓",
                "point",
                "Select a point, to see its partner and epipolar line",
                [Key.CursorDown, Key.CursorUp],
                key => focus.StepPoint(key == 0 ? 1 : -1)
            ),
            new('z', "zoom", "Zoom to the selected object, or to all landmarks, and back", () =>
                focus.IsZoomed = !focus.IsZoomed
            ),
            new("hjkl", "turn 3D", "Turn the 3D view", [new('l'), new('h'), new('j'), new('k')], key => TurnCloud(
                    key == 0 ? 1
                        : key == 1 ? -1
                        : 0,
                    key == 2 ? 1
                        : key == 3 ? -1
                        : 0
                )),
            .. Other is null
                ? Array.Empty<KeyAction>()
                : [new('o', "other", "Show this frame of the other run", SwapRuns)],
            RunActions.Export(Browser, run, $"{run.Id}-{focus.Frame.Frame}.png frame={focus.Frame.Frame}"),
        ];

    public override void Reload()
    {
        if (Browser.Runs.Find(other => other.Id == run.Id) is not { } latest || latest.FrameCount <= index)
            Browser.Back();
        else if (!latest.IsSameAs(run))
            run = latest;
    }

    public override void Animate()
    {
        if (index + 1 < run.FrameCount)
            Show(index + 1);
        else
            playing = run.Status == RunRecord.Running;
    }

    private Pane CameraPane(bool isLeft)
    {
        var pane = new Pane(own => FrameDrawing.Camera(own, focus, isLeft), framed: true)
        {
            Title = Output.Text.Plain(
                $"{(isLeft ? "Left" : "Right")}: {RunText.Describe(isLeft ? run.Rig.Left : run.Rig.Right)}"
            ),
            Width = Dim.Fill(),
            Height = Dim.Percent(60),
            Wheeled = step => Browser.Guarded(() => Show(index + step)),
        };
        pane.Clicked = (column, line) =>
            focus.SelectNearest(isLeft, FrameDrawing.CanvasOf(pane, focus, isLeft).PointAt(column, line));
        return pane;
    }

    private void Show(int position)
    {
        position = Math.Clamp(position, 0, run.FrameCount - 1);
        var next = new FrameFocus(run.FrameAt(position), run.Rig);
        next.Continue(focus);
        index = position;
        focus = next;
    }

    private void TurnCloud(int right, int down)
    {
        yaw = (yaw + Turn * right + 360) % 360;
        pitch = Math.Clamp(pitch + Turn * down, -90, 90);
        cloud.Title = $"3D {yaw}° {pitch}°";
    }

    private void GoTo(string text) =>
        Show(
            long.TryParse(text, out long number)
                ? run.Summaries().Index().MinBy(frame => Math.Abs((double)frame.Item.Frame - number)).Index
                : throw new InputException($"'{text}' is not a frame number", "Type a whole number.")
        );

    private void NextDoubtful()
    {
        var order = run.Summaries()
            .Index()
            .Where(frame => frame.Item.Points > 0)
            .OrderBy(frame => frame.Item.Confidence)
            .ToList();
        if (order.Count == 0)
            return;
        doubtRank = doubtRank >= 0 && order[doubtRank % order.Count].Index == index ? (doubtRank + 1) % order.Count : 0;
        Show(order[doubtRank].Index);
        Browser.Say($"Least certain frame no. {doubtRank + 1}.");
    }

    private void NextFailed()
    {
        var failed = run.Summaries().Index().Where(frame => frame.Item.Failed).Select(frame => frame.Index).ToList();
        if (failed.Count == 0)
            Browser.Say("No frame failed.");
        else
            Show(failed.Find(position => position > index) is > 0 and var later ? later : failed[0]);
    }

    private void SwapRuns()
    {
        if (Other!.FrameCount == 0)
            return;
        (run, Other) = (Other, run);
        GoTo($"{focus.Frame.Frame}");
    }
}
