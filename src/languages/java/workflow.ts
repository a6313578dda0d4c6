// What the workflows need in order to run Java suites as the track's own CI does.
import path from 'node:path'
import type { WorkflowSetup } from '../../engine/target.ts'
import { exists, listFolder } from '../../support/files/paths.ts'
import { readText } from '../../support/files/text.ts'

const SETUP_JAVA = 'actions/setup-java@1bcf9fb12cf4aa7d266a90ae39939e61372fe520 # v5.4.0'
/** The newest release that Exercism's Java track supports. */
const DEFAULT_JDK = 25
/** The oldest release that `runtime/Host.java` works with. */
const OLDEST_JDK = 17

/**
 * A script that downloads the jars. It makes each distinct build file a project of one Gradle
 * build.
 */
const downloadJars = (gradle: string): string => `
build="$RUNNER_TEMP/jars"
mkdir "$build"
find . -path './exercises/*/*/build.gradle' | while read -r file; do
  install -D "$file" "$build/$(md5sum < "$file" | cut -c1-8)/build.gradle"
done
cat > "$build/settings.gradle" <<'END'
rootDir.eachDir { if (!it.hidden) include it.name }
gradle.afterProject { it.configurations.findByName('testRuntimeClasspath')?.resolve() }
END
${gradle} --no-daemon --project-dir "$build" help`

export function workflowSetup(root: string): WorkflowSetup {
  const wrapper = ['exercises/gradlew', 'gradlew'].find((file) => exists(path.join(root, file)))
  const gradle = wrapper ? `sh ${wrapper}` : 'gradle'
  return {
    steps: [
      {
        name: 'Install the JDK',
        uses: SETUP_JAVA,
        with: { distribution: 'temurin', 'java-version': String(jdkOf(root)) },
      },
      { name: "Download the exercises' jars into Gradle's cache", run: downloadJars(gradle) },
    ],
  }
}

/** The newest JDK that the track's own workflows set up. */
function jdkOf(root: string): number {
  const folder = path.join(root, '.github', 'workflows')
  const releases = listFolder(folder)
    .filter((name) => /\.ya?ml$/.test(name) && !name.startsWith('trackgen-'))
    .flatMap((name) => {
      const text = readText(path.join(folder, name))?.text ?? ''
      return [...text.matchAll(/^\s*java-version:\s*["']?(\d+)/gm)].map(([, major]) =>
        Number(major),
      )
    })
  return releases.length > 0 ? Math.max(OLDEST_JDK, ...releases) : DEFAULT_JDK
}
