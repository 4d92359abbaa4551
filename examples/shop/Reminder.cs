using System.Timers;
using Mailer;

namespace Shop;

public class Reminder
{
    private readonly Mailer sender = new();
    private readonly Timer daily = new Timer();

    public void Start(string customer)
    {
        daily.Interval = TimeSpan.FromDays(1).TotalMilliseconds;
        daily.Elapsed += (_, _) => sender.Send(customer, "Your basket is waiting.");
        daily.Start();
    }
}
