using HotPot.Host.Browser.Drawing;
using HotPot.Host.Output;
using HotPot.Host.Store;
using Terminal.Gui.Input;
using Terminal.Gui.ViewBase;
using Terminal.Gui.Views;

namespace HotPot.Host.Browser;

/// <summary>Sessions and runs in one table.</summary>
internal sealed class RunsScreen : Screen
{
    private const int IdColumn = 0;
    private const int StartedColumn = 1;
    private const string NoMatches = "Nothing matches the filter. Press / to change it.";

    private const string NoRuns = """
        There are no runs yet. Make one, and it appears here:

          hotpot match --calibration FILE --left PATH --right PATH

        `hotpot init` writes out a sample to try that on.
        """;

    private static readonly (string Title, Func<ListRow, IComparable> Value)[] Columns =
    [
        (" Id", row => row.Id),
        ("Started", row => row.StartedUtc),
        ("Status", row => row.Status),
        ("Frames", row => row.Frames),
        ("Method", row => row.Method),
        ("Conf.", row => row.Confidence),
        ("Name", row => row.Name),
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
    private List<ListRow> rows = [];
    private int sortColumn = StartedColumn;
    private bool isDescending = true;
    private string filter = "";
    private string? markedId;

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
        empty = new(pane => TextScreen.Draw(pane, filter == "" ? NoRuns : NoMatches, top: 0))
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
        $"HotPot  {Browser.Workspace.Database.Shown}  {Display.Text.Count(Browser.Runs.Count, "run")}"
        + (filter == "" ? "" : $"  filter: {filter}");

    public override IEnumerable<KeyAction> Actions =>
        [
            new("Enter", "open", "Open the run or session", [Key.Enter], _ => OpenSelected()),
            new("j k", null, "Move down and up, as the arrows do", [new('j'), new('k')], key =>
                Step(key == 0 ? 1 : -1)
            ),
            new('/', "filter", "Show only rows that contain some words, also in notes and settings", AskForFilter),
            new('s', "sort", "Sort by the next column", () => Sort((sortColumn + 1) % Columns.Length, isDescending)),
            new('S', "reverse", "Reverse the order", () => Sort(sortColumn, !isDescending)),
            new('c', "compare", "Mark a run; on a second run, compare the two", Compare),
            .. ActionsOfSelected,
        ];

    private ListRow? Selected => rows.ElementAtOrDefault(table.Value?.SelectedCell.Y ?? 0);

    private IEnumerable<KeyAction> ActionsOfSelected =>
        Selected switch
        {
            { Run: { } run } => new RunActions(Browser, run).All,
            { Session: { } session } =>
            [
                new('d', "delete", "Delete the session and its runs, after confirming", () => Delete(session)),
            ],
            _ => [],
        };

    public override void Reload() => Arrange(Selected?.Id);

    private void Step(int lines)
    {
        if (rows.Count == 0)
            return;
        int row = (table.Value?.SelectedCell.Y ?? 0) + lines;
        table.SetSelection(0, Math.Clamp(row, 0, rows.Count - 1), false);
        table.EnsureCursorIsVisible();
    }

    private void AskForFilter() => Browser.Ask("Filter:", filter, text =>
        {
            filter = text;
            Arrange(selectedId: null);
        });

    private void Sort(int column, bool descending)
    {
        sortColumn = column;
        isDescending = descending;
        Arrange(selectedId: null);
    }

    private void Arrange(string? selectedId)
    {
        ListRow[] all = [.. Browser.Runs.Select(ListRow.Of), .. Browser.Workspace.Sessions.All().Select(ListRow.Of)];
        var shown = all.Where(PassesFilter);
        var key = Columns[sortColumn].Value;
        rows = [.. isDescending ? shown.OrderByDescending(key) : shown.OrderBy(key)];

        Func<ListRow, object> CellsOf(int column) => row => Cell(row, column);
        table.Table = new EnumerableTableSource<ListRow>(
            rows,
            Enumerable.Range(0, Columns.Length).ToDictionary(ColumnTitle, CellsOf)
        );
        if (rows.Count > 0)
            table.SetSelection(0, Math.Max(0, rows.FindIndex(row => row.Id == selectedId)), false);
        table.EnsureCursorIsVisible();
        empty.Visible = rows.Count == 0;
    }

    private bool PassesFilter(ListRow row)
    {
        string searched = string.Join(' ', Columns.Select((_, column) => Cell(row, column)).Concat(row.HiddenTexts));
        return filter.Split(' ').All(word => searched.Contains(word, StringComparison.OrdinalIgnoreCase));
    }

    private string ColumnTitle(int column)
    {
        string arrow = isDescending ? "▼" : "▲";
        return Columns[column].Title + (column == sortColumn ? arrow : " ");
    }

    private string Cell(ListRow row, int column) =>
        Columns[column].Value(row) switch
        {
            _ when column == IdColumn => (row.Id == markedId ? "*" : " ") + row.Id,
            DateTime time => Display.Text.Time(time)["yyyy-".Length..],
            double number => Display.Text.Number(number),
            var text => Display.Text.Plain($"{text}"),
        };

    private bool Click(Mouse mouse)
    {
        if (!mouse.IsSingleDoubleOrTripleClicked || mouse.Position is not { } at)
            return false;
        var cell = table.ScreenToCell(at, out int? title);
        if (title is { } column)
            Sort(column, descending: column == sortColumn && !isDescending);
        else if (cell is { Y: var line })
            table.SetSelection(0, line, false);
        if (cell is not null && mouse.IsDoubleClicked)
            OpenSelected();
        Browser.SetNeedsDraw();
        return true;
    }

    private void OpenSelected()
    {
        if (Selected?.Run is { } run)
            Browser.Open(new RunScreen(Browser, run));
        else if (Selected?.Session is { } session)
            Browser.Open(
                new TextScreen(Browser, $"Session {session.Id}", SessionText.Details(session, Browser.Workspace))
            );
    }

    private void Compare()
    {
        if (Selected?.Run is not { } run)
            return;
        var first = Browser.Runs.Find(other => other.Id == markedId);
        markedId = first is null ? run.Id : null;
        Reload();
        if (first is null)
            Browser.Say($"Marked {run.Id}. Press c on the run to compare it with.");
        else if (first.Id != run.Id)
            Browser.Open(new CompareScreen(Browser, first, run));
    }

    private void Delete(SessionRecord session) => Browser.Confirm($"Delete session {session.Id} with its runs?", () =>
        {
            Browser.Workspace.Sessions.Delete(session);
            Browser.Reload();
        });
}
