namespace HotPot.Host.Store.Pages;

/// <summary>The state of a file's pages. One that the header counts but the file lacks is damaged.</summary>
internal sealed record PageSurvey(long Pages, long Damaged, long Unchecked)
{
    /// <param name="newest">How many pages to look at, from the end.</param>
    public static PageSurvey Of(PageOverlay pages, long newest = long.MaxValue)
    {
        byte[] header = pages.Stored(0);
        bool isCounted = PageChecksum.StateOf(header, 0) != PageState.Damaged;
        long count = isCounted ? new LitePage(header).PageCount : Math.Max(1, pages.Count);
        long damaged = Math.Max(0, count - pages.Count);
        long withoutChecksum = 0;
        long end = Math.Min(count, pages.Count);
        for (long number = Math.Max(0, end - newest); number < end; number++)
        {
            var state = PageChecksum.StateOf(pages.Stored(number), number);
            damaged += state == PageState.Damaged ? 1 : 0;
            withoutChecksum += state == PageState.Unchecked ? 1 : 0;
        }

        return new(count, damaged, withoutChecksum);
    }
}
