// What the workflows need in order to run Java suites as the track's own CI does.
import fs from 'node:fs'
import path from 'node:path'
import type { WorkflowSetup } from '../../engine/target.ts'
import { exists, isFolder } from '../../support/files/paths.ts'
import { readText } from '../../support/files/text.ts'

const SETUP_JAVA = 'actions/setup-java@1bcf9fb12cf4aa7d266a90ae39939e61372fe520'
/** The newest release that Exercism's Java track supports. */
const DEFAULT_JDK = 25
/** The runner itself needs this release. */
const OLDEST_JDK = 17

const BUILD = '"$RUNNER_TEMP/jars"'
/** Each distinct build file becomes a project of one build, which only downloads the jars. */
const COLLECT = `mkdir ${BUILD} && find . -path './exercises/*/*/build.gradle' | while read -r file; do install -D "$file" ${BUILD}/"$(md5sum < "$file" | cut -c1-8)/build.gradle"; done`
const SETTINGS =
  "rootDir.eachDir { if (!it.hidden) include it.name }; gradle.afterProject { it.configurations.findByName('testRuntimeClasspath')?.resolve() }"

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
      { name: "Collect the exercises' build files", run: COLLECT },
      {
        name: "Download their jars into Gradle's cache",
        run: `echo "${SETTINGS}" > ${BUILD}/settings.gradle && ${gradle} --no-daemon --project-dir ${BUILD} help`,
      },
    ],
  }
}

/** The newest JDK that the track's workflows set up. */
function jdkOf(root: string): number {
  const folder = path.join(root, '.github', 'workflows')
  const releases = (isFolder(folder) ? fs.readdirSync(folder) : [])
    .filter((name) => /\.ya?ml$/.test(name))
    .flatMap((name) => {
      const text = readText(path.join(folder, name))?.text ?? ''
      return [...text.matchAll(/^\s*java-version:\s*["']?(\d+)/gm)].map(([, major]) =>
        Number(major),
      )
    })
  return releases.length > 0 ? Math.max(OLDEST_JDK, ...releases) : DEFAULT_JDK
}
