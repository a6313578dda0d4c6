# Runs the ExUnit files given as arguments on the code in lib/, and prints TAP.
defmodule Tap do
  use GenServer

  def init(_), do: {:ok, 0}

  def handle_cast({:test_finished, %{name: name, state: state} = test}, count) do
    line = "ok #{count + 1} - #{String.replace(to_string(name), ~r/[\s#\\{]+/u, " ")}"

    case state do
      nil -> IO.puts("\n#{line}")
      {:failed, failures} -> IO.puts("\nnot #{line}\n#{explain(test, failures)}")
      {:invalid, _} -> IO.puts("\nnot #{line}")
      _ -> IO.puts("\n#{line} # SKIP")
    end

    {:noreply, count + 1}
  end

  def handle_cast({:suite_finished, _}, count), do: {IO.puts("1..#{count}") && :noreply, count}
  def handle_cast(_, count), do: {:noreply, count}

  defp explain(test, failures) do
    ExUnit.Formatter.format_test_failure(test, failures, 1, 100, fn _, text -> text end)
    |> String.replace(~r/\A.*\n/, "")
    |> String.replace(~r/^/m, "# ")
  end
end

ExUnit.start(formatters: [Tap], exclude: [:slow], seed: 0)
{:ok, _, _} = Kernel.ParallelCompiler.compile(Path.wildcard("lib/**/*.ex"))
Enum.each(System.argv(), &Code.require_file/1)
