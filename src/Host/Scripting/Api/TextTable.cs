namespace HotPot;

/// <summary>A titled table of text. A script prints it with <c>Print</c>, which also keeps it in the session.</summary>
public sealed class TextTable
{
    public TextTable(string title, params string[] columns) => Content = new(title, columns);

    public string Title => Content.Title;

    public IReadOnlyList<string> Columns => Content.Columns;

    public IReadOnlyList<IReadOnlyList<string>> Rows => Content.Rows;

    internal Table Content { get; }

    /// <summary>Adds a row. Fractions are written with four significant digits.</summary>
    public TextTable Add(params object?[] cells)
    {
        Content.Add(cells);
        return this;
    }

    /// <summary>The table in aligned columns, without any control characters of its cells.</summary>
    public override string ToString() => Content.ToString();
}
