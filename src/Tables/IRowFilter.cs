namespace HotPot.Tables;

/// <summary>Chooses among the rows of a <see cref="TableReader"/>.</summary>
internal interface IRowFilter
{
    /// <summary>Of the reader's current row.</summary>
    bool KeepsRow();

    /// <summary>Called after the last row.</summary>
    void End();
}
