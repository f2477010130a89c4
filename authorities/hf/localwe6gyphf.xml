<?xml version="1.0" encoding="UTF-8"?>
<record xmlns="http://www.loc.gov/MARC21/slim">
  <leader>00000nz  a2200000n  4500</leader>
  <controlfield tag="001">localwe6gyphf</controlfield>
  <controlfield tag="003">local</controlfield>
  <controlfield tag="008">261221n| acaaaaaan          |a ana     d</controlfield>
  <datafield tag="040" ind1=" " ind2=" ">
    <subfield code="a">local</subfield>
    <subfield code="b">eng</subfield>
    <subfield code="c">local</subfield>
  </datafield>
  <datafield tag="130" ind1=" " ind2="0">
    <subfield code="a">Papers and documents of the I.C.I.</subfield>
    <subfield code="n">Series C,</subfield>
    <subfield code="p">Bibliographies</subfield>
  </datafield>
  <datafield tag="430" ind1=" " ind2="0">
    <subfield code="a">Travaux et documents de l'I.C.I.</subfield>
    <subfield code="n">Série C,</subfield>
    <subfield code="p">Bibliographies</subfield>
  </datafield>
  <datafield tag="642" ind1=" " ind2=" ">
    <subfield code="a">no. 3</subfield>
    <subfield code="5">local</subfield>
  </datafield>
  <datafield tag="644" ind1=" " ind2=" ">
    <subfield code="a">f</subfield>
    <subfield code="5">local</subfield>
  </datafield>
  <datafield tag="645" ind1=" " ind2=" ">
    <subfield code="a">t</subfield>
    <subfield code="5">local</subfield>
  </datafield>
  <datafield tag="646" ind1=" " ind2=" ">
    <subfield code="a">s</subfield>
    <subfield code="5">local</subfield>
  </datafield>
  <datafield tag="670" ind1=" " ind2=" ">
    <subfield code="a">Cataloging service bulletin, no. 21 (summer 1983):</subfield>
    <subfield code="b">LCRI 1.6 (example)</subfield>
  </datafield>
</record>
