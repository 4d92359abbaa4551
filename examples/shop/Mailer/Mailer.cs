using static System.Console;

namespace Mailer;

public class Mailer
{
    public void Send(string to, string text) => WriteLine($"{to}: {text}");
}
