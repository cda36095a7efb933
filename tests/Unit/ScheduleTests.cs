using System.Globalization;

namespace DeskCtl.UnitTests;

public sealed class ScheduleTests
{
    private static readonly int Schedules = int.Parse(
        Environment.GetEnvironmentVariable("DESKCTL_TEST_SCHEDULES") ?? "3000",
        CultureInfo.InvariantCulture
    );

    [Fact]
    public void Replies_are_true_and_secrets_stay_secret_in_every_schedule()
    {
        HashSet<string> endings = [];
        for (int seed = 0; seed < Schedules; seed++)
        {
            using var schedule = new Schedule(seed);
            var error = Record.Exception(() => endings.UnionWith(schedule.RunAndCheck()));
            Assert.True(error is null, $"Seed {seed}: {error}");
        }

        // The properties would also hold of calls that all fail, or that never verify.
        HashSet<string> wanted =
        [
            "fill True",
            "type True",
            "type False",
            "check True",
            "click True",
            "click False",
            "select True",
            "select False",
            "menu False",
            "NoEffect Yes",
            "NotFound No",
            "NotFound Unknown",
            "NotActionable Unknown",
            "NotActionable Yes",
            "Denied No",
            "AppUnresponsive No",
            "AppUnresponsive Unknown",
            "IoError No",
            "IoError Yes",
        ];
        Assert.Empty(wanted.Except(endings));
    }
}
