using HotPot.Host.Browser.Drawing;
using HotPot.Host.Output;
using HotPot.Host.Store;
using Terminal.Gui.Input;
using Terminal.Gui.ViewBase;

namespace HotPot.Host.Browser;

/// <summary>One frame: both cameras above; the object costs, the selection and the 3D points below.</summary>
internal sealed class FrameScreen : Screen
{
    private const int TurnDegrees = 15;
    private const int PageFrames = 100;

    // For the keys l, h, j and k.
    private static readonly (int Right, int Down)[] Turns = [(1, 0), (-1, 0), (0, 1), (0, -1)];

    private readonly Pane left;
    private readonly Pane right;
    private readonly Pane costs;
    private readonly Pane cloud;
    private StoredRun run;
    private FrameFocus focus;
    private int index;
    private int yaw = 30;
    private int pitch = 15;
    private int? doubtRank;
    private bool isPlaying;

    public FrameScreen(BrowserWindow browser, StoredRun run, int index)
        : base(browser)
    {
        this.run = run;
        this.index = index;
        focus = new(run.FrameAt(index), run.Rig) { TrackNames = run.TrackNames };
        left = CameraPane(isLeft: true);
        right = CameraPane(isLeft: false);
        left.Width = Dim.Percent(50);
        right.X = Pos.Right(left);
        costs = new(pane => CostDrawing.Draw(pane, focus), framed: true)
        {
            Title = CostDrawing.Title(focus.Frame),
            Y = Pos.Bottom(left),
            Width = Dim.Percent(42),
            Height = Dim.Fill(),
        };
        var details = new Pane(pane => SelectionDrawing.Draw(pane, focus), framed: true)
        {
            Title = "Selection",
            X = Pos.Right(costs),
            Y = costs.Y,
            Width = 24,
            Height = Dim.Fill(),
        };
        cloud = new(pane => CloudDrawing.Draw(pane, focus, yaw, pitch), framed: true)
        {
            X = Pos.Right(details),
            Y = costs.Y,
            Width = Dim.Fill(),
            Height = Dim.Fill(),
        };
        cloud.Wheeled = step => TurnCloud((step, 0));

        // The pane is a keypad of three by three.
        cloud.Clicked = (column, line) => TurnCloud((3 * column / cloud.Columns - 1, 3 * line / cloud.Lines - 1));
        TurnCloud((0, 0));
        NameCameras();
        Add(left, right, costs, details, cloud);
    }

    /// <summary>The run that this one is being compared with.</summary>
    public StoredRun? Other { get; set; }

    public override string Heading
    {
        get
        {
            var frame = focus.Frame;
            string number = frame.RightFrame == frame.Frame ? $"{frame.Frame}" : $"{frame.Frame} ↔ {frame.RightFrame}";
            string confidence = Display.Text.Number(Math.Round(run.Summaries()[index].Confidence, 2));
            string modes = (focus.IsZoomed ? "  zoomed" : "") + (isPlaying ? "  playing" : "");
            return $"Run {run.Id} ({RunText.SolverOf(run)})  frame {number}  {index + 1:N0}/{run.FrameCount:N0}"
                + $"  confidence {confidence}{modes}";
        }
    }

    public override bool IsAnimated => isPlaying;

    public override IEnumerable<KeyAction> Actions =>
        [
            .. Moving,
            .. Selecting,
            .. ChoosingCameras,
            .. Comparing,
            new RunActions(Browser, run).Exporting($"{run.Id}-{focus.Frame.Frame}.png frame={focus.Frame.Frame}"),
        ];

    private KeyAction[] Moving =>
        [
            new("←→", "frame", "Step a frame", [Key.CursorRight, Key.CursorLeft], key => Show(index + Direction(key))),
            new("PgUp PgDn", null, $"Step {PageFrames} frames", [Key.PageDown, Key.PageUp], key =>
                Show(index + PageFrames * Direction(key))
            ),
            new("Home End", null, "Go to the first or last frame", [Key.Home, Key.End], key =>
                Show(key == 0 ? 0 : int.MaxValue)
            ),
            new("Space", "play", "Play or pause; a run that is being written is followed", [Key.Space], _ =>
                isPlaying = !isPlaying
            ),
            new('g', "go to", "Go to a frame by number", () => Browser.Ask("Frame:", "", GoTo)),
            new('u', "unsure", "Go to the least certain frame, then the next", NextDoubtful),
            new('f', "failed", "Go to the next failed frame", NextFailed),
        ];

    private KeyAction[] Selecting =>
        [
            new(
                "Tab",
                "object",
                "Select the next object; Shift+Tab the one before",
                [Key.Tab, Key.Tab.WithShift],
                key => focus.StepObject(Direction(key))
            ),
            new(
                "↑↓",
                "point",
                "Select a point, to see its partner and epipolar line",
                [Key.CursorDown, Key.CursorUp],
                key => focus.StepPoint(Direction(key))
            ),
            new('z', "zoom", "Zoom to the selected object, or to all landmarks, and back", () =>
                focus.IsZoomed = !focus.IsZoomed
            ),
            new("hjkl", "turn 3D", "Turn the 3D view", [new('l'), new('h'), new('j'), new('k')], key =>
                TurnCloud(Turns[key])
            ),
        ];

    private KeyAction[] ChoosingCameras =>
        !run.HasOnePair
            ?
            [
                new("c C", "camera", "Show the next camera on the right; C on the left", [new('c'), new('C')], key =>
                    NextCamera(onLeft: key == 1)
                ),
            ]
            : [];

    private KeyAction[] Comparing =>
        Other is null ? [] : [new('o', "other", "Show this frame of the other run", SwapRuns)];

    public override void Reload()
    {
        if (Browser.Runs.Find(other => other.Id == run.Id) is not { } latest || latest.FrameCount <= index)
            Browser.Back();
        else if (!latest.IsSameAs(run))
            run = latest.Between(run.Pair.Left, run.Pair.Right);
    }

    public override void Animate()
    {
        if (index + 1 < run.FrameCount)
            Show(index + 1);
        else
            isPlaying = run.Status == Status.Running;
    }

    // Of two keys, the first goes forward.
    private static int Direction(int key) => key == 0 ? 1 : -1;

    private Pane CameraPane(bool isLeft)
    {
        var pane = new Pane(own => CameraDrawing.Draw(own, focus, isLeft), framed: true)
        {
            Width = Dim.Fill(),
            Height = Dim.Percent(60),
            Wheeled = step => Browser.Guarded(() => Show(index + step)),
        };
        pane.Clicked = (column, line) =>
            focus.SelectNearest(isLeft, CameraDrawing.CanvasOf(pane, focus, isLeft).PointAt(column, line));
        return pane;
    }

    private void NameCameras()
    {
        left.Title = Display.Text.Plain($"Left: {Display.Text.Camera(run.Rig.Left)}");
        right.Title = Display.Text.Plain($"Right: {Display.Text.Camera(run.Rig.Right)}");
    }

    private void NextCamera(bool onLeft)
    {
        var (moving, staying) = onLeft ? (run.Pair.Left, run.Pair.Right) : (run.Pair.Right, run.Pair.Left);
        int count = run.Cameras.Cameras.Count;
        int next = (moving + 1) % count == staying ? (moving + 2) % count : (moving + 1) % count;
        run = onLeft ? run.Between(next, staying) : run.Between(staying, next);
        NameCameras();
        Show(index);
    }

    private void Show(int position)
    {
        position = Math.Clamp(position, 0, run.FrameCount - 1);
        var next = new FrameFocus(run.FrameAt(position), run.Rig) { TrackNames = run.TrackNames };
        next.Continue(focus);
        index = position;
        focus = next;
        costs.Title = CostDrawing.Title(focus.Frame);
    }

    private void TurnCloud((int Right, int Down) turn)
    {
        yaw = (yaw + TurnDegrees * turn.Right + 360) % 360;
        pitch = Math.Clamp(pitch + TurnDegrees * turn.Down, -90, 90);
        cloud.Title = $"3D {yaw}° {pitch}°";
    }

    private void GoTo(string text)
    {
        if (!long.TryParse(text, out long number))
            throw new InputException($"'{text}' is not a frame number", "Type a whole number.");
        ShowNearest(number);
    }

    private void ShowNearest(long number) =>
        Show(run.Summaries().Index().MinBy(frame => Math.Abs((double)frame.Item.Frame - number)).Index);

    // From the frame that this last went to, on to the next; from anywhere else, to the first.
    private void NextDoubtful()
    {
        var matched = run.Summaries().Index().Where(frame => frame.Item.Points > 0);
        var order = matched.OrderBy(frame => frame.Item.Confidence).Select(frame => frame.Index).ToList();
        if (order.Count == 0)
            return;
        int rank = doubtRank is { } last && order[last % order.Count] == index ? (last + 1) % order.Count : 0;
        doubtRank = rank;
        Show(order[rank]);
        Browser.Say($"Least certain frame no. {rank + 1}.");
    }

    private void NextFailed()
    {
        var failed = run.Summaries().Index().Where(frame => frame.Item.Failed).Select(frame => frame.Index).ToList();
        if (failed.Count == 0)
            Browser.Say("No frame failed.");
        else
            Show(failed.FirstOrDefault(position => position > index, failed[0]));
    }

    private void SwapRuns()
    {
        if (Other!.FrameCount == 0)
            return;
        (run, Other) = (Other, run);
        NameCameras();
        ShowNearest(focus.Frame.Frame);
    }
}
