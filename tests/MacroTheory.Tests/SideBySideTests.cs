namespace MacroTheory.Tests;

public class SideBySideTests
{
    [Test]
    public void TheFirstItemsFailureIsThrownEvenIfALaterOneFailsSooner()
    {
        using var laterHasFailed = new ManualResetEventSlim();
        var failure = Assert.Throws<InputException>(() => SideBySide.ForEach([0, 1], threads: 2, item =>
        {
            if (item == 1)
            {
                laterHasFailed.Set();
                throw new ConvergenceException("later");
            }

            laterHasFailed.Wait(TimeSpan.FromSeconds(2));
            throw new InputException("first");
        }));
        Assert.That(failure.Message, Is.EqualTo("first"));
    }
}
