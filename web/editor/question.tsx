import type { JSX } from 'preact';
import type { Question } from './edit-queue.ts';
import { ExceptionIcon } from './icons.tsx';
import { Modal } from './modal.tsx';

/** The answer that changes nothing has the focus, as a key may already be on its way down. */
function Answers({
  question: { answer },
  no,
  yes,
}: {
  question: Question;
  no: string;
  yes: string;
}): JSX.Element {
  return (
    <div class="actions">
      <button type="button" autofocus onClick={() => answer(false)}>
        {no}
      </button>
      <button type="button" class="primary" onClick={() => answer(true)}>
        {yes}
      </button>
    </div>
  );
}

export function QuestionDialog({ question }: { question: Question }): JSX.Element {
  const decline = (): void => question.answer(false);
  if (question.about === 'conflict')
    return (
      <Modal
        key="conflict"
        kind="question"
        title="Someone else changed this plan first"
        onClose={decline}
      >
        <p>You now see their version. Their last change was:</p>
        <ul>
          {question.theirs.map((change) => (
            <li key={change}>{change}</li>
          ))}
        </ul>
        <p>Your edit is not lost. It is set aside as version {question.kept}.</p>
        <Answers question={question} no="Keep only theirs" yes="Reapply my edit" />
      </Modal>
    );
  const { exceptions } = question;
  return (
    <Modal
      key="rules"
      kind="question"
      title={`This edit breaks ${exceptions.length > 1 ? 'rules' : 'a rule'}`}
      onClose={decline}
    >
      <ul>
        {exceptions.map((exception, at) => (
          <li key={at}>
            <ExceptionIcon /> {exception.message}
          </li>
        ))}
      </ul>
      <p>It is not saved yet. If you keep it, the plan and its files show what it breaks.</p>
      <Answers question={question} no="Cancel" yes="Keep as an exception" />
    </Modal>
  );
}
