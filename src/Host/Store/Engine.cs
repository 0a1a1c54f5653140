using System.Diagnostics;
using HotPot.Host.Store.Pages;
using LiteDB;
using LiteDB.Engine;

namespace HotPot.Host.Store;

/// <summary>LiteDB, at work on pages in memory.</summary>
internal static class Engine
{
    /// <summary>Goes through the operations in memory, so that they are compiled by the time they are needed.</summary>
    public static void Rehearse()
    {
        var document = new BsonDocument
        {
            ["_id"] = 0L,
            ["data"] = new byte[1],
            ["list"] = new BsonArray("", 0.5, true),
        };
        using var engine = Open(new PageOverlay(), new PageOverlay());
        var transaction = new Transaction(engine);
        transaction.Put(Collections.Frames, document);
        transaction.Put(Collections.Frames, document);
        transaction.Within(Collections.Frames, new(0, 1));
        transaction.One(Collections.Frames, 0L);
        engine.Checkpoint();
    }

    /// <summary>
    /// Whether this is what LiteDB throws from the finalizer of a transaction that met a damaged page. The damage
    /// itself has been reported by then.
    /// </summary>
    public static bool IsAftermath(Exception error) => error.Source == nameof(LiteDB);

    /// <summary>
    /// Throws <see cref="DamageException"/> if a page was damaged, or if LiteDB fails on pages without a checksum. Any
    /// other failure is a bug, and stays what it is.
    /// </summary>
    public static T Run<T>(PageOverlay pages, Func<LiteEngine, T> operation, PageOverlay? log = null)
    {
        try
        {
            using var engine = Open(pages, log ?? new PageOverlay());
            var result = operation(engine);
            return pages.WorstRead == PageState.Damaged ? throw new DamageException() : result;
        }
        catch (Exception error) when (error is not IOException && IsDamage(error, pages.WorstRead))
        {
            throw new DamageException();
        }
    }

    private static bool IsDamage(Exception error, PageState worstRead)
    {
        static bool IsLiteDbs(StackFrame frame) => frame.GetMethod()?.Module == typeof(LiteEngine).Module;
        return worstRead == PageState.Damaged
            || (worstRead == PageState.Unchecked && new StackTrace(error).GetFrames().Any(IsLiteDbs));
    }

    private static LiteEngine Open(PageOverlay pages, PageOverlay log) =>
        new(
            new EngineSettings
            {
                DataStream = pages,
                LogStream = log,
                TempStream = new MemoryStream(),
                Collation = Collation.Binary,
            }
        );
}
