using HotPot.Host.Output;
using HotPot.Host.Store;
using Terminal.Gui.Input;
using Terminal.Gui.ViewBase;
using Terminal.Gui.Views;

namespace HotPot.Host.Browser;

/// <summary>Sessions and runs in one table.</summary>
internal sealed class RunsScreen : Screen
{
    private static readonly (string Title, Func<Row, IComparable> Value)[] Columns =
    [
        ("Id", row => row.Id),
        ("Started", row => row.Run?.StartedUtc ?? row.Session!.StartedUtc),
        ("Status", row => row.Run?.Status ?? row.Session!.Status),
        ("Frames", row => (double?)row.Run?.FrameCount ?? double.NaN),
        ("Method", row => row.Run is { } run ? $"{run.Settings["solver"]}/{run.Settings["cost"]}" : "script"),
        ("Conf.", row =>
            Math.Round(row.Run?.Figures.GetValueOrDefault("median_confidence", double.NaN) ?? double.NaN, 2)
        ),
        ("Name", row =>
            row.Run is { } run
                ? run.Name + (run.Record.Session == "" ? "" : $" [{run.Record.Session}]")
                : Path.GetFileName(row.Session!.Script)
        ),
    ];

    private readonly TableView table = new()
    {
        Width = Dim.Fill(),
        Height = Dim.Fill(),
        FullRowSelect = true,
        MultiSelect = false,
        CollectionNavigator = null,
        UseAllRowsForContentCalculation = true,
    };
    private readonly Pane empty;
    private List<Row> rows = [];
    private (int Column, bool Descending) order = (1, true);
    private string filter = "";
    private string? marked;

    public RunsScreen(BrowserWindow browser)
        : base(browser)
    {
        table.Style.AlwaysShowHeaders = true;
        table.Style.ShowHorizontalHeaderOverline = false;
        table.Style.ShowVerticalCellLines = false;
        table.Style.ShowVerticalHeaderLines = false;
        table.Style.HeaderScheme = new(Ink.Bold) { Focus = Ink.Bold, Active = Ink.Bold };
        table.MouseEvent += (_, mouse) => mouse.Handled = Click(mouse);
        table.ValueChanged += (_, _) => browser.SetNeedsDraw();
        empty = new(pane =>
            TextScreen.Draw(
                pane,
                filter != ""
                    ? "Nothing matches the filter. Press / to change it."
                    : """
                    There are no runs yet. Make one, and it appears here:

                      hotpot match --calibration FILE --left PATH --right PATH

                    `hotpot init` writes out a sample to try that on.
                    """,
                0
            )
        )
        {
            X = 1,
            Y = 3,
            Width = Dim.Fill(),
            Height = Dim.Fill(),
        };
        Add(table, empty);
        Reload();
    }

    public override string Heading =>
        $"HotPot  {Browser.Workspace.Store.Database.Shown}  {Output.Text.Count(Browser.Runs.Count, "run")}{(filter == "" ? "" : $"  filter: {filter}")}";

    public override IEnumerable<KeyAction> Actions =>
        [
            new("Enter", "open", "Open the run or session", [Key.Enter], _ => OpenSelected()),
            new('/', "filter", "Show only rows that contain some words, also in notes and settings", () =>
                Browser.Ask("Filter:", filter, text => Arrange(order, text))
            ),
            new('s', "sort", "Sort by the next column", () =>
                Arrange(((order.Column + 1) % Columns.Length, order.Descending), filter)
            ),
            new('S', "reverse", "Reverse the order", () => Arrange((order.Column, !order.Descending), filter)),
            new('c', "compare", "Mark a run; on a second run, compare the two", Compare),
            .. Selected?.Run is { } run ? RunActions.For(Browser, run)
            : Selected?.Session is { } session ? [DeleteSession(session)]
            : Array.Empty<KeyAction>(),
        ];

    private Row? Selected => rows.ElementAtOrDefault(table.Value?.SelectedCell.Y ?? 0);

    public override void Reload() => Arrange(order, filter, keepSelection: true);

    private string Cell(Row row, int column) =>
        Columns[column].Value(row) switch
        {
            DateTime time => Output.Text.Time(time)[5..],
            double number => Output.Text.Number(number),
            var text => (column == 0 ? (row.Id == marked ? "*" : " ") : "") + Output.Text.Plain($"{text}"),
        };

    private void Arrange((int Column, bool Descending) newOrder, string newFilter, bool keepSelection = false)
    {
        string? selected = keepSelection ? Selected?.Id : null;
        order = newOrder;
        filter = newFilter;
        string Searched(Row row) =>
            string.Join(
                ' ',
                Columns.Select((_, k) => Cell(row, k)).Concat(row.Run?.Settings.Values ?? []).Append(row.Run?.Note)
            );
        var all = Browser
            .Runs.Select(run => new Row(run, null))
            .Concat(Browser.Workspace.Store.Sessions().Select(session => new Row(null, session)))
            .Where(row =>
                filter.Split(' ').All(word => Searched(row).Contains(word, StringComparison.OrdinalIgnoreCase))
            );
        rows =
        [
            .. order.Descending
                ? all.OrderByDescending(Columns[order.Column].Value)
                : all.OrderBy(Columns[order.Column].Value),
        ];
        table.Table = new EnumerableTableSource<Row>(
            rows,
            Columns
                .Index()
                .ToDictionary(
                    column =>
                        (column.Index == 0 ? " " : "")
                        + column.Item.Title
                        + (
                            column.Index != order.Column ? " "
                            : order.Descending ? "▼"
                            : "▲"
                        ),
                    column => (Func<Row, object>)(row => Cell(row, column.Index))
                )
        );
        if (rows.Count > 0)
            table.SetSelection(0, Math.Max(0, rows.FindIndex(row => row.Id == selected)), false);
        table.EnsureCursorIsVisible();
        empty.Visible = rows.Count == 0;
    }

    private bool Click(Mouse mouse)
    {
        if (!mouse.IsSingleDoubleOrTripleClicked || mouse.Position is not { } at)
            return false;
        var cell = table.ScreenToCell(at, out int? title);
        if (title is { } column)
            Arrange((column, column == order.Column && !order.Descending), filter);
        else if (cell is { Y: var line })
            table.SetSelection(0, line, false);
        if (cell is not null && mouse.IsDoubleClicked)
            OpenSelected();
        Browser.SetNeedsDraw();
        return true;
    }

    private void OpenSelected() =>
        Browser.Open(
            Selected switch
            {
                { Run: { } run } => new RunScreen(Browser, run),
                { Session: { } session } => new TextScreen(
                    Browser,
                    $"Session {session.Id}",
                    RunText.Details(session, Browser.Workspace.Store)
                ),
                _ => null,
            }
        );

    private void Compare()
    {
        if (Selected?.Run is not { } run)
            return;
        var first = Browser.Runs.Find(other => other.Id == marked);
        marked = first is null ? run.Id : null;
        Reload();
        if (first is null)
            Browser.Say($"Marked {run.Id}. Press c on the run to compare it with.");
        else if (first.Id != run.Id)
            Browser.Open(new CompareScreen(Browser, first, run));
    }

    private KeyAction DeleteSession(SessionRecord session) =>
        new('d', "delete", "Delete the session and its runs, after confirming", () =>
            Browser.Confirm($"Delete session {session.Id} with its runs?", () =>
            {
                Browser.Workspace.Store.Delete(session);
                Browser.Reload();
            })
        );

    private sealed record Row(StoredRun? Run, SessionRecord? Session)
    {
        public string Id => Run?.Id ?? Session!.Id;
    }
}
