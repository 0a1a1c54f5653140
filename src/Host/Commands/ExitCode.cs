using HotPot.Host.Store;

namespace HotPot.Host.Commands;

internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int FramesFailed = 3;
    public const int Interrupted = 130;

    public static int Of(StoredRun run) => run.Values[Figure.FailedFrames] > 0 ? FramesFailed : Done;

    public static int Of(Exception error) =>
        error switch
        {
            OperationCanceledException => Interrupted,
            InputException => BadInput,
            _ => Failed,
        };
}
